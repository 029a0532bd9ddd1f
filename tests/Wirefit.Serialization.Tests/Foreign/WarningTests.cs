using System.Reflection;
using System.Runtime.Serialization;
using System.Text.Json.Serialization;
using System.Xml.Serialization;
using Nj = Newtonsoft.Json;

namespace Wirefit.Serialization.Tests;

public class WarningTests
{
    [Theory]
    [InlineData(typeof(JsonIgnoreAttribute))]
    [InlineData(typeof(Nj.JsonIgnoreAttribute))]
    [InlineData(typeof(XmlIgnoreAttribute))]
    [InlineData(typeof(DataMemberAttribute))]
    [InlineData(typeof(global::ServiceStack.Text.JsConfig))]
    public void Every_attribute_of_a_serializer_has_a_decision(Type ofLibrary)
    {
        // The table is internal, and this test is its only reader outside the package.
        var find = typeof(WireFormat).Assembly.GetType("Wirefit.Serialization.AttributeDecisions").GetMethod("Find");
        var attributes = ofLibrary.Assembly.GetExportedTypes().Concat(typeof(OnSerializingAttribute).Assembly.GetExportedTypes().Where(IsOfSerialization))
            .Where(type => type.IsAssignableTo(typeof(Attribute)))
            .ToList();

        Assert.Contains(attributes, type => type.Assembly == ofLibrary.Assembly);
        Assert.Empty(attributes.Where(type => find.Invoke(null, BindingFlags.Default, null, [type.FullName], null) is null).Select(type => type.FullName));

        static bool IsOfSerialization(Type type) => type.Namespace == "System.Runtime.Serialization";
    }

    [Fact]
    public void Spelling_keeps_its_released_bytes_and_is_named_with_the_way_out()
    {
        Assert.Equal("""{"count":0,"fullName":"n","same":1,"code":2}""", Wire.Plain.Write(new Spelled()));
        Assert.Collection(
            Wire.Plain.Warnings<Spelled>("json"),
            warning => Assert.Matches(@"^Spelled\.Count has \[JsonNumberHandling\].*WireFormat\.JsonLike", warning),
            warning => Assert.Matches(@"^Spelled\.FullName has \[JsonProperty\].*NewtonsoftFormat\.JsonLike", warning),
            warning => Assert.Matches(@"^Spelled\.Inner has \[JsonInclude\]", warning));
        Assert.Matches(@"^Spelled\.Code has \[XmlAttribute\].*WithXmlSerializer", Assert.Single(Wire.Plain.Warnings<Spelled>("xml")));
    }

    [Fact]
    public void The_serializers_own_format_follows_it_without_a_word()
    {
        Assert.Equal("""{"count":"0","fullName":"n","same":1,"code":2,"inner":3}""", Wire.Plain.Write(new Spelled(), format: "system"));
        Assert.Empty(Wire.Plain.Warnings<Spelled>("system"));
        Assert.Empty(Wire.Plain.Warnings<Spelled>("newtonsoft"));
    }

    [Fact]
    public void Where_another_librarys_hiding_changes_a_serializers_bytes_that_is_named()
    {
        Assert.Contains("OptedIn.Salary is left out", Assert.Single(Wire.Plain.Warnings<HidingTests.OptedIn>("system")));
        Assert.Contains("ShouldSerializeSalary()", Assert.Single(Wire.Plain.Warnings<HidingTests.Asked>("system")));
        Assert.Contains("callbacks", Assert.Single(Wire.Plain.Warnings<HidingTests.CalledBack>("system")));
        Assert.Contains(Wire.Plain.Warnings<ConverterTests.Wallet>("newtonsoft"), warning => warning.StartsWith("Wallet.Card is written by LastFour", StringComparison.Ordinal));
        Assert.Empty(Wire.Plain.Warnings<HidingTests.Asked>("newtonsoft"));
    }

    [Visible("public")]
    public sealed class Spelled
    {
        [JsonNumberHandling(JsonNumberHandling.WriteAsString)]
        public int Count { get; set; }

        [Nj.JsonProperty("full_name")]
        public string FullName { get; set; } = "n";

        [Nj.JsonProperty("same", NullValueHandling = Nj.NullValueHandling.Ignore)]
        public int Same { get; set; } = 1;

        [XmlAttribute]
        public int Code { get; set; } = 2;

        [JsonInclude]
        internal int Inner { get; set; } = 3;
    }
}
