using System.ComponentModel.DataAnnotations;
using ProbeApp;

namespace Wirefit.Serialization.Tests;

public class UpdateTests
{
    private static readonly Member Stored = new()
    {
        Name = "old",
        Nick = "nick",
        Joined = new DateTime(2020, 1, 2, 3, 4, 5, DateTimeKind.Utc),
        Card = "4111222233334444",
        Pin = "98765",
        Tier = 2,
        Risk = "high",
        Home = new Place("Kiel", "gate code"),
    };

    [Theory]
    [MemberData(nameof(Wire.FormatNames), MemberType = typeof(Wire))]
    public void What_was_read_can_be_sent_back_and_nothing_unseen_is_lost(string format)
    {
        var edited = Wire.Plain.Write(Stored, format: format).Replace("old", "new").Replace("Kiel", "Bonn");

        Assert.Equal(Stored with { Name = "new", Home = new Place("Bonn", "gate code") }, Wire.Plain.Update(Stored, edited, format: format));
    }

    [Fact]
    public void A_writable_member_left_out_is_cleared_and_the_others_are_kept() =>
        Assert.Equal(Stored with { Name = "new", Nick = null, Home = null }, Wire.Plain.Update(Stored, """{"name":"new"}"""));

    [Theory]
    [InlineData("joined", "\"2021-01-01T00:00:00Z\"")]
    [InlineData("joined", "null")]
    [InlineData("tier", "3")]
    [InlineData("shout", "\"NEW\"")]
    [InlineData("card", "\"5500000000000004\"")]
    [InlineData("card", "\"4111222233334444\"")]
    public void A_read_only_or_masked_member_cannot_be_changed_or_guessed(string member, string value)
    {
        var error = Assert.Throws<InputException>(() => Wire.Plain.Update(Stored, $$"""{"name":"a","{{member}}":{{value}}}""")).Errors.Single();

        Assert.Equal(member, error.Path);
        Assert.StartsWith("The member cannot be set.", error.Message);
    }

    [Fact]
    public void Writable_opens_a_member_in_the_view_it_names()
    {
        Assert.Equal("1", Wire.Plain.Update(Stored, """{"name":"a","pin":"1"}""").Pin);
        Assert.Equal(3, Wire.Plain.Update(Stored, """{"name":"a","tier":3}""", new WireOptions("admin")).Tier);
    }

    [Fact]
    public void Ownership_is_judged_on_the_stored_object_not_on_what_is_sent()
    {
        var wire = new Wire(MarkedGraph.AddRules);
        const string Claim = """{"ownedBy":"me","contact":"new"}""";

        Assert.Equal("new", wire.Update(new Node { OwnedBy = "me" }, Claim, Wire.As("me")).Contact);
        Assert.Throws<InputException>(() => wire.Update(new Node { OwnedBy = "other" }, Claim, Wire.As("me")));
        Assert.Throws<InputException>(() => wire.Update<Node>(null, Claim, Wire.As("me")));
    }

    [Fact]
    public void A_subclass_and_its_hidden_members_survive()
    {
        var updated = Wire.Plain.Update<Node>(new SubNode { AddedSecret = "kept", Never = "kept" }, """{"added":"new","other":1}""");

        Assert.Equal(("new", "kept", "kept", 1L), (((SubNode)updated).Added, ((SubNode)updated).AddedSecret, updated.Never, updated.Extra["other"]));
    }

    [Fact]
    public void List_items_keep_their_hidden_members_by_key() => Assert.Equal(
        [new(2, "b2", "two"), new(3, "c", null), new Line(1, "a", "one")],
        Wire.Plain.Update<List<Line>>([new(1, "a", "one"), new(2, "b", "two")], """[{"id":2,"text":"b2"},{"id":3,"text":"c"},{"id":1,"text":"a"}]"""));

    [Fact]
    public void Items_without_a_key_may_be_added_or_removed_but_an_edit_is_refused()
    {
        List<Place> places = [new("Kiel", "one"), new("Bonn", "two")];

        Assert.Equal([places[1]], Wire.Plain.Update(places, """[{"city":"Bonn"}]"""));
        Assert.Equal([new("Ulm", null), .. places], Wire.Plain.Update(places, """[{"city":"Ulm"},{"city":"Kiel"},{"city":"Bonn"}]"""));
        Assert.Contains("no key", Assert.Throws<InputException>(() => Wire.Plain.Update(places, """[{"city":"Kiel"},{"city":"Ulm"}]""")).Message);
    }

    [Fact]
    public void An_item_that_leaves_out_its_key_cannot_replace_a_stored_one() =>
        Assert.Contains("no key", Assert.Throws<InputException>(() => Wire.Plain.Update<List<Line>>([new(7, "a", "kept")], """[{"text":"a"}]""")).Message);

    [Fact]
    public void Hidden_members_survive_behind_a_base_type_an_object_member_and_a_private_field()
    {
        var stored = new Kennel { Animals = [new Dog { Name = "a", Chip = "chip" }], Anything = new Place("Kiel", "gate") };
        stored.Record("entry");

        var updated = Wire.Plain.Update(stored, Wire.Plain.Write(stored).Replace("Kiel", "Ulm"));

        Assert.Equal(Wire.Plain.Write(stored, "admin").Replace("Kiel", "Ulm"), Wire.Plain.Write(updated, "admin"));
        Assert.Equal(("chip", "entry"), (((Dog)updated.Animals[0]).Chip, updated.Audit[0]));
    }

    [Fact]
    public void Map_entries_keep_their_hidden_members() =>
        Assert.Equal(new Place("Ulm", "one"), Wire.Plain.Update(new Dictionary<int, Place> { [1] = new("Kiel", "one") }, """{"1":{"city":"Ulm"}}""")[1]);

    [Visible("public")]
    public sealed record Member
    {
        public required string Name { get; init; }

        public string? Nick { get; init; }

        public string Shout => Name.ToUpperInvariant();

        [OutputOnly]
        public DateTime Joined { get; init; }

        [Masked(KeepLast = 4)]
        public string? Card { get; init; }

        [Masked, Writable("public")]
        public string? Pin { get; init; }

        [Writable("admin")]
        public int Tier { get; init; }

        [Hidden]
        public string? Risk { get; init; }

        public Place? Home { get; init; }
    }

    [Visible("public")]
    public class Animal
    {
        public string Name { get; set; }
    }

    public sealed class Dog : Animal
    {
        [Visible("admin")]
        public string Chip { get; set; }
    }

    [Visible("public")]
    public sealed class Kennel
    {
        private readonly List<string> _audit = [];

        public List<Animal> Animals { get; set; }

        public object Anything { get; set; }

        [Visible("admin")]
        public IReadOnlyList<string> Audit => _audit;

        public void Record(string entry) => _audit.Add(entry);
    }

    [Visible("public")]
    public sealed record Place(string City, [property: Visible("admin")] string? Secret);

    [Visible("public")]
    public sealed record Line([property: Key] int Id, string Text, [property: Visible("admin")] string? Secret);
}
