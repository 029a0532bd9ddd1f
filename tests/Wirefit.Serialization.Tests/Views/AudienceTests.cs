using System.Security.Claims;

namespace Wirefit.Serialization.Tests;

public class AudienceTests
{
    private static readonly Wire Desk = new(rules => rules.Audience("support", "contact").Audience("finance").Audience("audit", "support", "finance")
        .For<Client>().RaiseTo("finance", (client, call) => call.Caller.Is(client.Name)));

    private static readonly Client Sample = new("ann", "555", "Kiel", "DE001234", "note");

    public static TheoryData<string, string, string> Views => new(
        from format in new[] { "json", "system", "newtonsoft" }
        from row in new[]
        {
            ("public", """{"name":"ann"}"""),
            ("admin", """{"name":"ann","phone":"555","note":"note"}"""),
            ("support", """{"name":"ann","phone":"555","address":"Kiel","iban":"****34"}"""),
            ("finance", """{"name":"ann","iban":"DE001234","note":"note"}"""),
            ("support+finance", """{"name":"ann","phone":"555","address":"Kiel","iban":"DE001234","note":"note"}"""),
            ("audit", """{"name":"ann","phone":"555","address":"Kiel","iban":"DE001234","note":"note"}"""),
        }
        select (format, row.Item1, row.Item2));

    [Theory]
    [MemberData(nameof(Views))]
    public void A_caller_sees_what_any_of_their_audiences_sees(string format, string view, string expected) =>
        Assert.Equal(expected, Desk.Write(Sample, view, format));

    [Theory]
    [MemberData(nameof(Wire.JsonNames), MemberType = typeof(Wire))]
    public void And_writes_what_any_of_them_writes(string format)
    {
        const string patch = """{"address":"Ulm","iban":"DE9"}""";

        Assert.Equal(Sample with { Address = "Ulm", Iban = "DE9" }, Desk.Patch(Sample, patch, format, new("finance+support")));
        Assert.Throws<InputException>(() => Desk.Patch(Sample, patch, format, new("support")));
    }

    [Fact]
    public void An_owner_gains_an_audience_only_under_a_ceiling_that_includes_it()
    {
        Assert.Equal(Desk.Write(Sample, "support+finance"), Desk.Write(Sample, Wire.As("ann", "support", "audit")));
        Assert.Equal(Desk.Write(Sample, "support"), Desk.Write(Sample, Wire.As("ann", "support", "contact")));
    }

    [Fact]
    public void A_union_has_one_name()
    {
        Assert.Equal("finance+support", Desk.Serializer.Combine("support", "contact", "finance"));
        Assert.Equal("admin", Desk.Serializer.Combine("admin", "public"));
        Assert.Equal("public", Desk.Serializer.Combine());
        Assert.True(Desk.Serializer.Includes("audit", "finance+support"));
        Assert.False(Desk.Serializer.Includes("admin", "support"));
        Assert.False(Desk.Serializer.HasView("support+sales"));
    }

    [Fact]
    public void A_mistake_in_an_audience_is_named()
    {
        Assert.Contains("'sales'", Assert.Throws<ArgumentException>(() => new Wire(rules => rules.Audience("support", "sales"))).Message);
        Assert.Contains("both", Assert.Throws<ArgumentException>(() => new Wire(rules => rules.Audience("admin"))).Message);
    }

    [Fact]
    public void A_principal_gives_only_what_its_authenticated_identities_claim()
    {
        var proved = new ClaimsIdentity([new("sub", "ann"), new(ClaimTypes.Role, "support"), new("scp", "read write"), new("dept", "7")], "test");
        var caller = Caller.From(new ClaimsPrincipal([new ClaimsIdentity([new(ClaimTypes.Role, "admin"), new("dept", "8")]), proved]));

        Assert.Equal(("ann", "support", "read,write"), (caller.Subject, Assert.Single(caller.Roles), string.Join(',', caller.Scopes.Order())));
        Assert.Equal((true, false), (caller.HasClaim("dept", "7"), caller.HasClaim("dept", "8")));
        Assert.Same(Caller.Anonymous, Caller.From(new ClaimsPrincipal()));
    }

    [Visible("public")]
    public sealed record Client(
        string Name,
        [property: Visible("contact")] string Phone,
        [property: Visible("support")] string Address,
        [property: Visible("support", "finance"), Masked(KeepLast = 2, Until = "finance")] string Iban,
        [property: Visible("admin", "finance")] string Note);
}
