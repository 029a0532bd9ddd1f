using System.ComponentModel.DataAnnotations;
using System.Text;

namespace Wirefit.Serialization.Tests;

public class BindingTests
{
    [Theory]
    [InlineData("""{"name":"a","age":"abc"}""", "age", "(line 1, column 19)")]
    [InlineData("{\"name\":\"é\",\n \"age\":1.5}", "age", "(line 2, column 8)")]
    [InlineData("""{"name":"a","age":99999999999}""", "age", "whole number")]
    [InlineData("""{"name":"a","NAME":"b"}""", "name", "more than once. (line 1, column 20)")]
    [InlineData("""{"name":"a","pets":[{"name":"b"},{"name":"CANARY""", "pets[1].name", "cut short. (line 1, column 49)")]
    [InlineData("""{"name":"a"} CANARY""", "$", "malformed")]
    [InlineData("""{"name":"a","pets":{}}""", "pets", "Expected a list")]
    [InlineData("""{"name":7}""", "name", "Expected text")]
    [InlineData("""{"name":"\ud800"}""", "name", "surrogate")]
    [InlineData("""{"name":"a","colour":"CANARY"}""", "colour", "one of Red, DarkGreen")]
    [InlineData("""{"name":"a","colour":7}""", "colour", "one of")]
    [InlineData("""{"name":"a","born":"03/04/2009"}""", "born", "Expected a date")]
    [InlineData("""{"name":"a","CANARY@example.com":1}""", "?", "no such member")]
    [InlineData("[]", "$", "Expected an object")]
    public void Malformed_input_is_refused_with_a_path_and_a_position(string json, string path, string message)
    {
        var refusal = Wire.Plain.Refuse<Person>(json);

        Assert.Equal((InputFailure.Malformed, path), (refusal.Failure, refusal.Errors.Single().Path));
        Assert.Contains(message, refusal.Errors[0].Message);
        Assert.DoesNotContain("CANARY", refusal.ToString());
    }

    [Theory]
    [InlineData("{}", "name")]
    [InlineData("""{"name":null}""", "name")]
    [InlineData("""{"name":"CANARY is too long"}""", "name")]
    [InlineData("""{"name":"a","age":200}""", "age")]
    [InlineData("""{"name":"a","age":null}""", "age")]
    [InlineData("""{"name":"a","pets":[null]}""", "pets[0]")]
    [InlineData("""{"name":"a","pets":[{"name":"CANARY"}]}""", "pets[0]")]
    [InlineData("""{"name":"kid","age":50}""", "age")]
    [InlineData("null", "$")]
    public void Invalid_input_is_refused_with_a_path(string json, string path)
    {
        var refusal = Wire.Plain.Refuse<Person>(json);

        Assert.Equal((InputFailure.Invalid, path), (refusal.Failure, refusal.Errors.Single().Path));
        Assert.DoesNotContain("CANARY", refusal.ToString());
    }

    [Fact]
    public void A_hidden_member_gets_the_same_answer_as_an_unknown_one()
    {
        var hidden = Wire.Plain.Refuse<Person>("""{"name":"a","rank":"x"}""");
        var unknown = Wire.Plain.Refuse<Person>("""{"name":"a","rink":"x"}""");

        Assert.Equal(unknown.Message.Replace("rink", "rank"), hidden.Message);
        Assert.Equal("x", Wire.Plain.Read<Person>("""{"name":"a","rank":"x"}""", "admin").Rank);
    }

    [Fact]
    public void Names_ignore_case_and_what_is_left_out_takes_its_default() =>
        Assert.Equal(new Person("a", Age: 18, Colour: Colour.DarkGreen), Wire.Plain.Read<Person>("""{"NAME":"a"}"""));

    [Fact]
    public void Every_faulty_item_is_reported_up_to_a_hundred()
    {
        Assert.Equal(["[0].name", "[2].age"], Wire.Plain.Refuse<Person[]>("""[{},{"name":"a"},{"name":"a","age":-1}]""").Errors.Select(error => error.Path));
        Assert.Equal(100, Wire.Plain.Refuse<Person[]>($"[{string.Join(',', Enumerable.Repeat("{}", 500))}]").Errors.Count);
    }

    [Theory]
    [InlineData("json", "[", "]")]
    [InlineData("jsv", "[", "]")]
    [InlineData("xml", "<a>", "</a>")]
    public void Deep_nesting_is_refused(string format, string open, string close)
    {
        var text = string.Concat(Enumerable.Repeat(open, 100_000).Concat(Enumerable.Repeat(close, 100_000)));

        Assert.Contains("deeper than 64", Wire.Plain.Refuse<object>(text, format: format).Errors.Single().Message);
    }

    [Theory]
    [MemberData(nameof(Wire.FormatNames), MemberType = typeof(Wire))]
    public void A_list_may_reach_the_limit_but_not_pass_it(string format)
    {
        var wire = new Wire(limits: new WireLimits { MaxItems = 3 });

        Assert.Equal(3, wire.Read<Part[]>(wire.Write(Enumerable.Repeat(new Part("a", null), 3), format: format), format: format).Length);
        Assert.Equal(InputFailure.TooLarge, wire.Refuse<Part[]>(wire.Write(Enumerable.Repeat(new Part("a", null), 4), format: format), format: format).Failure);
    }

    [Fact]
    public void Bytes_that_are_not_in_the_charset_are_refused_not_replaced()
    {
        var latin1 = Encoding.Latin1.GetBytes("""{"name":"é"}""");

        Assert.Contains("not valid utf-8 near byte 10", Assert.Throws<InputException>(() => Read(latin1, null)).Message);
        Assert.Equal(InputFailure.UnsupportedEncoding, Assert.Throws<InputException>(() => Read(latin1, "application/json; charset=klingon")).Failure);
        Assert.Equal("é", Read(latin1, "application/json; charset=iso-8859-1;").Name);
        Assert.Equal("é", Read([.. Encoding.Unicode.Preamble, .. Encoding.Unicode.GetBytes("""{"name":"é"}""")], null).Name);

        static Person Read(byte[] bytes, string contentType) => Wire.Plain.Serializer.Read<Person>(bytes, WireFormat.Json, new("public"), contentType);
    }

    [Fact]
    public void A_type_that_input_cannot_create_is_found_before_any_request()
    {
        Assert.Contains("cannot create a IComparable", Wire.Plain.Serializer.FindInputFaults(typeof(List<IComparable>)).Single());
        Assert.Empty(Wire.Plain.Serializer.FindInputFaults(typeof(List<Kitchen>)));
    }

    [Visible("public")]
    public sealed record Person(
        [StringLength(8)] string Name,
        [property: Range(0, 150)] int Age = 18,
        Colour? Colour = Colour.DarkGreen,
        DateOnly? Born = null,
        IReadOnlyList<Pet>? Pets = null,
        [property: Visible("admin"), Required] string? Rank = null) : IValidatableObject
    {
        public IEnumerable<ValidationResult> Validate(ValidationContext validationContext) =>
            Name == "kid" && Age > 17 ? [new ValidationResult("A kid is under 18.", [nameof(Age)])] : [];
    }

    [Visible("public")]
    public sealed class Pet(string name)
    {
        public string Name { get; } = name == "CANARY" ? throw new ArgumentException($"{name} is not allowed.") : name;
    }
}
