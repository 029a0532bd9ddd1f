using System.Text.Json.Nodes;
using Json.Schema;

namespace Wirefit.Serialization.Tests;

public class SchemaTests
{
    [Theory]
    [InlineData(NameStyle.Default, DateStyle.Default, NullStyle.Default)]
    [InlineData(NameStyle.SnakeCase, DateStyle.UnixSeconds, NullStyle.Write)]
    [InlineData(NameStyle.KebabCase, DateStyle.Rfc1123, NullStyle.Omit)]
    public void What_is_written_fits_the_schema_and_a_wrong_kind_of_value_does_not(NameStyle naming, DateStyle dates, NullStyle nulls)
    {
        var options = new WireOptions("public") { Style = new(naming, dates, nulls) };
        var schemas = new SchemaSet(Wire.Plain.Serializer, "#/$defs/");
        var root = schemas.Describe(typeof(Kitchen), options);
        root["$defs"] = schemas.Definitions;
        var schema = JsonSchema.FromText(root.ToJsonString());

        for (var seed = 0; seed < 30; seed++)
        {
            var json = JsonNode.Parse(Wire.Plain.Write(Kitchen.Random(seed), options)).AsObject();
            Assert.True(schema.Evaluate(json).IsValid, json.ToJsonString());

            var (name, value) = json.GetAt(seed % json.Count);
            json[name] = value is JsonArray ? true : new JsonArray();
            Assert.False(schema.Evaluate(json).IsValid, name);
        }
    }
}
