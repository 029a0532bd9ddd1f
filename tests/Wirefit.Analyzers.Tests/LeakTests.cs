namespace Wirefit.Analyzers.Tests;

public class LeakTests
{
    private const string Id = "WIRE004";
    private const string Views = """app.Views("public", "contact", "admin");""";

    [Fact]
    public Task A_value_is_followed_through_getters_methods_and_lambdas() => Code.ExpectAsync(Id, """
        [Visible("public")]
        public class Person
        {
            private string _ssn;
            private string _x;
            private string _cached;
            [Hidden] private string _pin;
            [Hidden] public string Ssn { get => _ssn; set => _ssn = value; }
            [Hidden] public string Key => _x;
            public string Name { get; set; }
            public List<Line> Lines { get; set; }
            private string Start => Ssn[..3];
            public string «Direct» => Ssn?[..3];
            public string «Block» { get { if (this is { Ssn: null }) { return "none"; } return "some"; } }
            public string «ByField» => _ssn;
            public string «ByOddField» => _x + "!";
            public string «ByMarkedField» => _pin;
            public string «ByProperty» => Start;
            public string «ByMethod» => Cut(2);
            public string «ByExtension» => this.Label();
            public string «Cached» { get { Load(); return _cached; } }
            public string «Lazy» => field ??= Ssn;
            public decimal «Costs» => Lines.Sum(line => line.Cost);
            public int Count => Lines.Sum(line => line.Count);
            public string Named => nameof(Ssn) + Name + Upper(Name);
            public string Guarded => Name ?? throw new InvalidOperationException(Ssn);
            public string AnswersElsewhere => Direct;
            public string Loop => Loop + Cut();
            private string Cut(int length) => length > 9 ? Cut(length - 1) : Ssn[..length];
            private string Cut() => Cut();
            private void Load() { var copy = Ssn; _cached = copy; }
            private static string Upper(string ssn) => ssn.ToUpper();
        }
        [Visible("public")] public record Line(int Count, [property: Hidden] decimal Cost);
        public static class Labels { public static string Label(this Person person) => person.Ssn; }
        """);

    [Fact]
    public Task A_stored_value_is_followed_to_the_parameter_that_it_came_from() => Code.ExpectAsync(Id, """
        [Visible("public")]
        public record Person([property: Hidden] string Ssn, string Name)
        {
            public string «Initials» { get; } = Ssn[..3];
            public string «Field» = Ssn;
            public string Short { get; } = Name[..3];
        }
        [Visible("public")]
        public record Pupil(string Ssn) : Person(Ssn, "") { public string «Tail» { get; } = Ssn[3..]; }
        [Visible("public")]
        public class Card(string number)
        {
            [Hidden] public string Pan { get; } = number;
            public string «Last» => number[^4..];
        }
        [Visible("public")]
        public class User
        {
            public User(string name, string word) =>
                (Name, Upper, Word, Hint) = (name, name.ToUpper(), word, word[..1]);
            public string Name { get; }
            [Hidden] public string Upper { get; }
            [Hidden] public string Word { get; }
            public string «Hint» { get; }
            [Hidden] public string Iban { get; set { field = value; Bank = value[..8]; } }
            public string «Bank» { get; private set; }
            [Hidden] public string Pin { get; private set; }
            public int «Digits» { get; private set; }
            [Hidden] public int Fee { get; set; }
            public int Balance { get; set; }
            public void Choose(string pin) { Pin = pin.Trim(); Digits = pin.Length; Balance -= Fee; }
        }
        """);

    [Fact]
    public Task A_value_is_followed_through_chained_constructors_and_factories() => Code.ExpectAsync(Id, """
        [Visible("public")] public record Named(string «Label», string Kind);
        public record Patient([property: Hidden] string Ssn) : Named(Ssn[..3], "patient");
        [Visible("public")]
        public record Card([property: Hidden] string Pan, string «Last», string Holder)
        {
            public Card(string pan, string holder) : this(pan, pan[^4..], holder) { }
        }
        [Visible("public")]
        public record Account
        {
            [Hidden] public string Iban { get; init; }
            public string «Bank» { get; init; }
            public string Name { get; init; }
            public static Account Open(string name, string iban) =>
                new() { Name = name, Iban = iban, Bank = iban[..8] };
            public Account Copy() => new() { Name = Name, Iban = Iban };
        }
        [Visible("public")]
        public class Rights(bool all)
        {
            [Hidden] public bool MayPin { get; } = all;
            public bool MaySend { get; } = all;
        }
        """);

    [Fact]
    public Task A_whole_object_as_text_holds_its_hidden_members() => Code.ExpectAsync(Id, """
        [Visible("public")] public record Card(string Holder, [property: Hidden] string Pan);
        [Visible("public")]
        public record Safe([property: Hidden] string Pan) { public override string ToString() => "x"; }
        [Visible("public")]
        public class Wallet
        {
            [Hidden] public string Pin { get; set; }
            public Card Card { get; set; }
            public Safe Safe { get; set; }
            public string «Own» => ToString();
            public string «Hole» => $"{Card}";
            public string «Sum» => "a" + Card;
            public string «Formatted» => string.Format("{0}", this);
            public string «Json» => JsonSerializer.Serialize(Card);
            public Card Kept => new("holder", Pin) { Pan = Pin };
            public Card «Shown» => new(Pin, "pan");
            public string Quiet => $"{Safe} {Card.Holder}";
            public Card Again => Card with { Holder = "x" };
            public override string ToString() => Pin;
        }
        """);

    [Fact]
    public Task Masks_and_narrower_views_count_as_hidden() => Code.ExpectAsync(
        Id,
        """
        [Visible("public")]
        public class Person
        {
            [Visible("contact"), Masked(Until = "admin")] public string Iban { get; set; }
            [Visible("contact")] public string Phone { get; set; }
            public string Mail { get; set; }
            public string Note { get; set; }
            public string «Area» => Phone;
            [Visible("contact")] public string Code => Phone;
            [Visible("contact")] public string «Bank» => Iban;
            [Visible("admin")] public string Branch => Iban;
            [Masked] public string Tail => Iban;
            public string «Domain» => Mail;
            public string «Mood» => Note;
            public string Fluent => Iban;
        }
        """,
        Views + """
        app.Rules.For<Person>().Member(x => x.Mail, m => m.Hidden("contact")).Member(x => x.Fluent, m => m.Hidden())
            .Member(x => x.Note, m => m.OnlyWhen((_, _) => true));
        """);

    [Fact]
    public Task A_library_takes_only_public_for_the_first_view() => Code.ExpectAsync(Id, """
        [Visible("public")]
        public record Person([property: Visible("contact")] string Phone)
        {
            public string «Area» => Phone;
            [Visible("partner")] public string Code => Phone;
        }
        """);

    [Fact]
    public Task A_subclass_that_hides_a_member_is_judged_with_what_it_inherits() => Code.ExpectAsync(Id, """
        [Visible("public")]
        public class Person { public virtual string Name { get; set; } public string «Short» => Name; }
        public class Witness : Person { [Hidden] public override string Name { get; set; } }
        """);

    [Fact]
    public Task Another_serializers_usual_uses_of_an_ignored_member_are_left_alone() => Code.ExpectAsync(Id, """
        [Visible("public")]
        public class Order
        {
            [JsonIgnore] public string Ssn { get; set; }
            public string «Initials» => Ssn[..3];
            [XmlIgnore] public DateTime Due { get; set; }
            public string DueText { get => Due.ToString("d"); set => Due = DateTime.Parse(value); }
            [JsonIgnore] public DateTime MadeAt { get; set; }
            [JsonPropertyName("made_at")] public long Stamp => MadeAt.Ticks;
            [JsonIgnore] public Order Parent { get; set; }
            public string ParentDue => Parent.DueText;
            public string «ParentSsn» => Parent.Ssn;
            [JsonIgnore] public bool IsLate => DueText == "";
            public string State => IsLate ? "late" : "open";
        }
        """);
}
