namespace Wirefit.Analyzers.Tests;

public class EffectTests
{
    [Fact]
    public Task An_attribute_that_cannot_do_what_it_says_is_reported() => Code.ExpectAsync(
        "WIRE005",
        """
        [Visible("public"), «WireName("n", View = "admin")»]
        public class Person
        {
            [«Visible("admin")»] public static int Count { get; set; }
            [«Masked»] private string _card;
            [Hidden] private string _pin;
            [«Masked»] public int Age { get; set; }
            [«Masked(Until = "public")»] public string Iban { get; set; }
            [field: Masked(Until = "admin")] public string Phone { get; set; }
            [«Visible("admin")», Hidden] public string Both { get; set; }
            [Visible("public"), Hidden("admin")] public string Some { get; set; }
            [«Writable("admin")», OutputOnly] public string Id { get; set; }
            [«Writable("admin")»] public string Computed => "";
            [Writable("admin")] public List<string> Tags { get; } = [];
            [Hidden] public virtual string Word { get; set; }
            [DataMember, Visible("admin")] private int _kept;
        }
        public class Pupil : Person { [«Visible("public")»] public override string Word { get; set; } }
        [RequireCaller]
        public class Functions
        {
            [Function("a"), RequireRole("admin")] public void Get([HttpTrigger("get")] HttpRequestData request) { }
            [Function("b"), «RequireRole("admin")»] public void Tick() { }
            [«View("admin")»] private void Step() { }
        }
        """,
        """app.Views("public", "admin");""");
}
