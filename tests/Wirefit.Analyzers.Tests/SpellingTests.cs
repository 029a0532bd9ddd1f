namespace Wirefit.Analyzers.Tests;

public class SpellingTests
{
    private const string Id = "WIRE003";

    [Fact]
    public Task Only_what_is_sent_and_would_be_spelled_otherwise_is_reported() => Code.ExpectAsync(Id, """
        [Visible("public"), «XmlRoot("p")»]
        public record Person([property: «Nj.JsonProperty("full_name")»] string Name, Mood Mood)
        {
            [Nj.JsonProperty("urlText")] public string URLText { get; set; }
            [Nj.JsonProperty("n"), WireName("n")] public string Named { get; set; }
            [JsonPropertyName("x"), JsonPropertyOrder(1)] public string Obeyed { get; set; }
            [JsonIgnore(Condition = JsonIgnoreCondition.Never)] public int Always { get; set; }
            [«JsonIgnore(Condition = JsonIgnoreCondition.Never)»] public int? Null { get; set; }
            [XmlAttribute, Hidden] public string Secret { get; set; }
        }
        public enum Mood { [«XmlEnum("g")»] Good }
        [XmlRoot("other")] public class Unrelated { [XmlText] public string Text { get; set; } }
        """);

    [Theory]
    [InlineData("", "«Nj.JsonExtensionData»", "«JsonInclude»", "«XmlText»")]
    [InlineData("app.Defaults.Adopt();", "«Nj.JsonExtensionData»", "JsonInclude", "«XmlText»")]
    [InlineData(
        "Wirefit.Newtonsoft.NewtonsoftFormat.JsonLike(new());", "Nj.JsonExtensionData", "«JsonInclude»", "«XmlText»")]
    [InlineData("WireFormat.JsonLike(new());", "«Nj.JsonExtensionData»", "JsonInclude", "«XmlText»")]
    [InlineData(
        """new XmlContractFormat("x").WithXmlSerializer<P>();""", "«Nj.JsonExtensionData»", "«JsonInclude»", "XmlText")]
    public Task A_serializers_own_format_obeys_its_attributes(
        string setup, string newtonsoft, string text, string xml) =>
        Code.ExpectAsync(
            Id,
            $$"""
            [Visible("public")]
            public class P { [{{newtonsoft}}, {{text}}, {{xml}}] public int A { get; private set; } }
            """,
            setup);

    [Fact]
    public async Task The_warning_names_the_attribute_the_member_and_the_way_out()
    {
        using var code = new Code("""[Visible("public")] public class P { [XmlAttribute] public int A; }""", setup: "");

        Assert.EndsWith(
            "[XmlAttribute] on P.A will not be obeyed. "
            + "Use an XmlContractFormat with WithXmlSerializer for XmlSerializer's bytes.",
            $"{Assert.Single(await code.AnalyzeAsync())}");
    }

    [Fact]
    public async Task A_library_names_the_apps_serializers_in_its_settings()
    {
        using var code =
            new Code("""[Visible("public")] public class P { [Nj.JsonProperty("b"), «XmlText»] public int A; }""");

        await code.WithSettings("wirefit_serializers = Newtonsoft").ExpectAsync(Id);
    }
}
