namespace Wirefit.Analyzers.Tests;

public class ViewTests
{
    private const string Id = "WIRE002";

    [Fact]
    public Task Every_place_that_names_a_view_is_checked() => Code.ExpectAsync(
        Id,
        """
        [Visible(«"pubilc"»)]
        public record Person([property: Visible(«"Admin"»)] string A, [field: Hidden("admin", «"x"»)] string B)
        {
            const string Staff = "staff";
            [Masked(Until = «Staff»), Writable(«"x"»), WireName("n", View = «"x"»)] public string C { get; set; }
            [Visible(ViewRules.AllViews, "support", «"x"»), WireName("other")] public string D { get; set; }

            [Function("f"), View(«"x"», UpTo = «"y"»), RequireRole("x"), Grant(«"x"», Role = "x")]
            public static void Run([HttpTrigger("get")] HttpRequestData request, WirefitApp app, string given)
            {
                app.Routes("x").View("public", upTo: «"x"»).View(given).GrantByRole(«"x"», "x");
                app.Rules.For<Person>().RaiseTo(«"x"», (_, _) => true).Member(x => x.D, m => m.Hidden([«"x"»]));
                _ = new WireOptions(«"x"») { Ceiling = «"support+y"» } with { View = "admin+support" };
                _ = new WireSerializer(app.Rules.Audience("support", «"x"»)).HasView("x");
            }
        }
        """,
        """app.Views("public", "admin");""");

    [Theory]
    [InlineData("", """«"admin"»""")]
    [InlineData("""app.Rules.Views(["public", "staff"]);""", """«"admin"»""")]
    [InlineData("""app.Views("public"); new ViewRules().Views("guest", "admin");""", "\"admin\"")]
    [InlineData("app.Views(args);", "\"admin\"")]
    [InlineData(null, "\"admin\"")]
    public Task It_is_quiet_unless_all_views_are_known(string? setup, string view) =>
        Code.ExpectAsync(Id, $"[Visible({view})] public record Person;", setup);

    [Fact]
    public async Task A_library_that_takes_the_app_may_name_the_views()
    {
        using var code = new Code("""[Visible("admin")] public record Person;""", "Shared.Add(app);");

        await code.WithLibrary("public class Shared { public static void Add(WirefitApp app) { } }").ExpectAsync(Id);
    }

    [Fact]
    public async Task A_library_of_models_names_the_views_in_its_settings()
    {
        using var code = new Code("""
            [Visible("guest")] public record Person([property: Hidden("staff", "support", «"public"»)] string Name);
            """);

        await code.WithSettings("wirefit_views = guest, staff\nwirefit_audiences = support").ExpectAsync(Id);
    }
}
