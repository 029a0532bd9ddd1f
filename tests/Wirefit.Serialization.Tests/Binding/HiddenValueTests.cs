using System.ComponentModel.DataAnnotations;

namespace Wirefit.Serialization.Tests;

/// <summary>No update moves a hidden value to its sender, and no answer depends on one.</summary>
public class HiddenValueTests
{
    private static readonly Wire Owned = new(rules =>
    {
        rules.For<User>().RaiseTo("contact", (user, call) => call.Caller.Is(user.Id));
        rules.For<Profile>().RaiseTo("contact", (profile, call) => call.Caller.Is(profile.Login));
        rules.For<Note>().Visible("public")
            .Member(note => note.Text, member => member.OnlyWhen((note, call) => call.Caller.Is(note.Author)))
            .Member(note => note.Url, member => member.OnlyWhen((note, _) => note.IsPublished));
    });

    [Theory]
    [MemberData(nameof(Wire.JsonNames), MemberType = typeof(Wire))]
    public void What_is_kept_for_one_identity_never_moves_to_another(string format)
    {
        var stored = new Order(new User("ann", "ann@example.com"));

        Assert.Equal(new User("bob", null), Owned.Update(stored, """{"owner":{"id":"bob"}}""", Wire.As("bob"), format).Owner);
        Assert.Equal(new User("bob", null), Owned.Patch(stored, """{"owner":{"id":"bob"}}""", format, Wire.As("bob")).Owner);
        Assert.Equal(stored, Owned.Update(stored, """{"owner":{"id":"ann"}}""", Wire.As("bob"), format));
    }

    [Theory]
    [MemberData(nameof(Wire.JsonNames), MemberType = typeof(Wire))]
    public void Nor_can_a_caller_make_themselves_its_owner(string format)
    {
        var note = new Note("ann", "private", false, "url");

        Assert.Throws<InputException>(() => Owned.Update(new Profile("ann", "private"), """{"login":"bob"}""", Wire.As("bob"), format));
        Assert.Throws<InputException>(() => Owned.Patch(note, """{"author":"bob"}""", format, Wire.As("bob")));
        Assert.Equal(note with { IsPublished = true }, Owned.Patch(note, """{"isPublished":true}""", format, Wire.As("bob")));
    }

    [Theory]
    [MemberData(nameof(Wire.JsonNames), MemberType = typeof(Wire))]
    public void Validation_answers_the_same_whatever_is_stored(string format)
    {
        string[] inputs = ["""{"guess":"1234","amount":1}""", """{"guess":"0","amount":500}""", """{"guess":"0","amount":-1}"""];

        Assert.All(inputs, input => Assert.Equal(Answer("1234", 100, input, format), Answer("9999", 900, input, format)));
        Assert.Contains("Not for pin .", Answer("1234", 100, inputs[2], format));
    }

    [Theory]
    [MemberData(nameof(Wire.JsonNames), MemberType = typeof(Wire))]
    public void Another_validator_gets_the_same_twin_and_the_wire_names(string format)
    {
        var prepared = Wire.Plain.Parse<Locked>("""{"guess":"g","amount":1}""", format).Prepare(new Locked { Pin = "1234" });

        Assert.Equal(("1234", ""), (((Locked)prepared.Model).Pin, ((Locked)prepared.Shown).Pin));
        Assert.Equal(new InputError("amount", "No."), prepared.Describe("Amount", "No."));
        Assert.Null(prepared.Describe("Pin", "No."));
    }

    [Theory]
    [MemberData(nameof(Wire.JsonNames), MemberType = typeof(Wire))]
    public void Pairing_a_reversed_list_reads_each_key_a_few_times(string format)
    {
        var reads = new int[1];
        var stored = Enumerable.Range(1, 2000).Select(id => new Counted { Id = new(id, reads), Cost = id }).ToList();
        var wire = new Wire(rules => rules.AsText<CountedId>(id => $"{id.Value}", text => new(int.Parse(text, null), reads)));
        var reversed = $"[{string.Join(',', Enumerable.Range(1, 2000).Reverse().Select(id => $$"""{"id":"{{id}}"}"""))}]";

        var updated = wire.Update(stored, reversed, format: format);

        Assert.Equal(Enumerable.Range(1, 2000).Reverse(), updated.Select(item => item.Cost));
        Assert.InRange(reads[0], 2000, 20 * 2000);
    }

    [Theory]
    [InlineData("system")]
    [InlineData("newtonsoft")]
    public void What_a_models_own_setter_derives_from_input_is_not_put_back(string format)
    {
        Assert.Equal("hash of new", Wire.Plain.Update(new Login { Password = "old" }, """{"password":"new"}""", format: format).Hash);
        Assert.Equal("hash of old", Wire.Plain.Update(new Login { Password = "old" }, """{"hash":"mine"}""", format: format).Hash);
    }

    private static string Answer(string pin, int limit, string input, string format)
    {
        try
        {
            return Wire.Plain.Write(Wire.Plain.Update(new Locked { Pin = pin, Limit = limit }, input, format: format));
        }
        catch (InputException refused)
        {
            return refused.Message;
        }
    }

    [Visible("public")]
    public sealed record User(string Id, [property: Visible("contact")] string? Email);

    [Visible("public")]
    public sealed record Order(User Owner);

    [Visible("public")]
    public sealed record Profile(string Login, [property: Visible("contact")] string? Diary);

    public sealed record Note(string Author, string? Text, bool IsPublished, string? Url);

    /// <summary>Counts how often it is made, which a matcher does once for each comparison.</summary>
    public sealed class CountedId
    {
        public CountedId(int value, int[] count) => (Value, count[0]) = (value, count[0] + 1);

        public int Value { get; }
    }

    [Visible("public")]
    public sealed class Counted
    {
        [Key]
        public CountedId Id { get; set; }

        [Hidden]
        public int Cost { get; set; }
    }

    [Visible("public")]
    public sealed class Login
    {
        public string Password
        {
            set => Hash = $"hash of {value}";
        }

        [Hidden]
        public string? Hash { get; set; }
    }

    [Visible("public")]
    public sealed class Locked : IValidatableObject
    {
        [Hidden]
        public string Pin { get; set; } = "";

        [Hidden]
        public int Limit { get; set; }

        [Compare(nameof(Pin))]
        public string Guess { get; set; } = "";

        public int Amount { get; set; }

        public IEnumerable<ValidationResult> Validate(ValidationContext validationContext) =>
            Amount < 0 || (Limit > 0 && Amount > Limit) ? [new($"Not for pin {Pin}.", [nameof(Amount)])] : [];
    }
}
