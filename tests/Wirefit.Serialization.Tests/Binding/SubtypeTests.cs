using System.Text;
using System.Text.Json.Serialization;
using Wirefit.Newtonsoft;
using Nj = Newtonsoft.Json;

namespace Wirefit.Serialization.Tests;

public class SubtypeTests
{
    [Theory]
    [InlineData("json", """{"kind":"cat","lives":9}""")]
    [InlineData("system", """{"kind":"cat","lives":9}""")]
    [InlineData("xml", """<Pet xmlns:i="http://www.w3.org/2001/XMLSchema-instance" i:type="Cat"><Lives>9</Lives></Pet>""")]
    public void A_declared_subclass_is_read_as_that_subclass(string format, string input) =>
        Assert.Equal(new Cat(9, null), Wire.Plain.Read<Pet>(input, format: format));

    [Theory]
    [InlineData("json", """{"kind":"Dog"}""")]
    [InlineData("json", """{"lives":9}""")]
    [InlineData("system", """{"kind":"Dog"}""")]
    [InlineData("system", """{"lives":9}""")]
    [InlineData("xml", """<Pet xmlns:i="http://www.w3.org/2001/XMLSchema-instance" i:type="Dog" />""")]
    public void Any_other_is_refused(string format, string input) =>
        Assert.Contains("known subclass", Wire.Plain.Refuse<Pet>(input, format: format).Message);

    [Fact]
    public void A_rule_can_declare_one() =>
        Assert.IsType<Dog>(new Wire(rules => rules.For<Pet>().Subtype<Dog>()).Read<Pet>("""{"kind":"Dog"}"""));

    [Theory]
    [InlineData("json")]
    [InlineData("system")]
    public void An_update_keeps_a_subclasss_hidden_members(string format) =>
        Assert.Equal(new Cat(8, "chip"), Wire.Plain.Patch<Pet>(new Cat(9, "chip"), """{"lives":8}""", format));

    [Fact]
    public void Type_names_reach_only_declared_types()
    {
        var format = NewtonsoftFormat.JsonLike(new() { TypeNameHandling = Nj.TypeNameHandling.All });
        object Read(Type type) => Wire.Plain.Serializer.Read<List<Pet>>(
            Encoding.UTF8.GetBytes($$"""[{"$type":"{{type.AssemblyQualifiedName}}","lives":9,"chip":"mine"}]"""), format, new("public"))[0];

        Assert.Equal(new Cat(9, null), Read(typeof(Cat)));
        Assert.All([typeof(Dog), typeof(FileInfo)], type => Assert.Contains("known subclass", Assert.Throws<InputException>(() => Read(type)).Message));
    }

    [Visible("public")]
    [JsonPolymorphic(TypeDiscriminatorPropertyName = "kind")]
    [JsonDerivedType(typeof(Cat), "cat")]
    public abstract record Pet;

    [Visible("public")]
    public sealed record Cat(int Lives, [property: Hidden] string? Chip) : Pet;

    [Visible("public")]
    public sealed record Dog : Pet;
}
