using System.Text.Json;
using System.Text.Json.Nodes;

namespace Wirefit.Serialization.Tests;

public class MergePatchTests
{
    private static Shop Stored => new("Ann's", new("Main St", "Ulm", "gate 7"), 3)
    {
        Phone = "555",
        Margin = 12,
        Stock = new() { ["a"] = 1, ["b"] = 2 },
        Lines = [new(1, "one", 10), new(2, "two", 20)],
    };

    [Theory]
    [MemberData(nameof(Wire.JsonNames), MemberType = typeof(Wire))]
    public void Absent_null_and_hidden_are_three_things(string format)
    {
        var patched = Wire.Plain.Patch(Stored, """{"phone":null,"address":{"city":"Kiel"}}""", format);

        Assert.Equal(Whole(Stored with { Phone = null, Address = new("Main St", "Kiel", "gate 7") }), Whole(patched));
    }

    [Theory]
    [MemberData(nameof(Wire.JsonNames), MemberType = typeof(Wire))]
    public void A_map_is_merged_and_a_list_replaced(string format)
    {
        var patched = Wire.Plain.Patch(Stored, """{"stock":{"a":null,"c":3},"lines":[{"id":2}]}""", format);

        Assert.Equal(Whole(Stored with { Stock = new() { ["b"] = 2, ["c"] = 3 }, Lines = [new(2, null, 20)] }), Whole(patched));
    }

    [Theory]
    [MemberData(nameof(Wire.JsonNames), MemberType = typeof(Wire))]
    public void Null_clears_neither_a_hidden_member_nor_one_that_cannot_be_null(string format)
    {
        Assert.All(["floors", "lines"], name => Assert.StartsWith($"{name}: ", Answer($$"""{"{{name}}":null}""", format)));
        Assert.Equal(Answer("""{"nothing":null}""", format).Replace("nothing", "margin"), Answer("""{"margin":null}""", format));
    }

    // The cases are those of RFC 7396, appendix A.
    [Theory]
    [InlineData("""{"a":"b"}""", """{"a":null}""", "{}")]
    [InlineData("""{"a":["b"]}""", """{"a":"c"}""", """{"a":"c"}""")]
    [InlineData("""{"a":{"b":"c"}}""", """{"a":{"b":"d","c":null}}""", """{"a":{"b":"d"}}""")]
    [InlineData("""{"e":null}""", """{"a":1}""", """{"e":null,"a":1}""")]
    [InlineData("[1,2]", """{"a":"b","c":null}""", """{"a":"b"}""")]
    [InlineData("{}", """{"a":{"bb":{"ccc":null}}}""", """{"a":{"bb":{}}}""")]
    public void Plain_data_follows_the_standard(string target, string patch, string expected) => Assert.All(["json", "system"], format =>
        Assert.Equal(expected, Wire.Plain.Patch(new Loose(JsonNode.Parse(target)), $$"""{"data":{{patch}}}""", format).Data.ToJsonString()));

    private static string Whole(Shop shop) => JsonSerializer.Serialize(shop);

    private static string Answer(string patch, string format)
    {
        try
        {
            return Whole(Wire.Plain.Patch(Stored, patch, format));
        }
        catch (InputException refused)
        {
            return $"{refused.Errors[0].Path}: {refused.Errors[0].Message.Split('(')[0]}";
        }
    }

    [Visible("public")]
    public sealed record Loose(JsonNode Data);

    [Visible("public")]
    public sealed record Address(string Street, string City, [property: Hidden] string? Access);

    [Visible("public")]
    public sealed record Line(int Id, string? Text, [property: Hidden] int Cost);

    [Visible("public")]
    public sealed record Shop(string Name, Address Address, int Floors)
    {
        public string? Phone { get; init; } = "default";

        [Hidden]
        public int Margin { get; init; }

        public Dictionary<string, int> Stock { get; init; } = [];

        public List<Line> Lines { get; init; } = [];
    }
}
