using System.Reflection;
using System.Security.Claims;
using Microsoft.Azure.Functions.Worker;
using Microsoft.Azure.Functions.Worker.Http;
using Wirefit.Serialization;
using TestRequest = Wirefit.Functions.Testing.TestRequest;

namespace Wirefit.Functions.Tests;

/// <summary>What a user's own tests can make, with no host.</summary>
public class UnitTestingTests
{
    private static readonly WireSerializer Serializer = new(new ViewRules().Views("public", "staff"));
    private static readonly WireOptions Public = new("public");
    private static readonly Person Stored = new("Ann", "Bonn", 7);

    [Fact]
    public void Every_type_that_a_function_filter_or_handler_is_handed_can_be_made()
    {
        // These come from the app's services or its start-up, and no function, filter or handler is called with one.
        Type[] notHanded = [typeof(WirefitApp), typeof(RoutePolicy), typeof(ActionCatalog), typeof(ApiDescription)];
        var types = typeof(WirefitApp).Assembly.GetExportedTypes().Where(type => !type.IsAbstract && !type.IsEnum);

        Assert.All(types.Except(notHanded).Append(typeof(Caller)), type => Assert.True(CanBeMade(type), type.Name));
        Assert.False(CanBeMade(typeof(RoutePolicy)));

        static bool CanBeMade(Type type) => type.GetConstructors().Length > 0
            || type.GetMethods(BindingFlags.Public | BindingFlags.Static).Any(method => method.ReturnType == type);
    }

    [Fact]
    public void An_update_applies_the_view_and_its_conditions()
    {
        const string Body = """{"name":"Bo"}""";
        var stale = Preconditions.IfMatch(Stored with { City = "Kiel" }, Serializer, Public);

        Assert.Equal(new Person("Bo", null, 7), Update.FromJson<Person>(Body, Serializer, Public).ApplyTo(Stored));
        Assert.Equal(new Person("Bo", "Bonn", 7), Update.FromMergePatch<Person>(Body, Serializer, Public).ApplyTo(Stored));
        Assert.Throws<InputException>(() => Update.FromMergePatch<Person>("""{"grade":1}""", Serializer, Public).ApplyTo(Stored));
        Assert.Equal(412, Assert.Throws<ProblemException>(() => Update.FromJson<Person>(Body, Serializer, Public, stale).ApplyTo(Stored)).Problem.Status);
        Preconditions.IfMatch(Stored with { Grade = 1 }, Serializer, Public).Check(Stored);
        Preconditions.None.Check(null);
    }

    [Fact]
    public async Task A_request_serves_a_function_a_filter_a_binder_and_a_fallback()
    {
        var http = new TestRequest("POST", "old/a/b?dryRun=true", """{"name":"Bo"}""") { User = new(new ClaimsIdentity("test")) };
        http.Headers.Add("Cookie", "a=1; b=2");
        var context = new RequestContext(new Caller("ann"), "c-1") { BaseAddress = new Uri("https://example.test/api/") };
        var filter = new FilterContext(context, http, 17);
        var fallback = new FallbackRequest(http, context, "public", "api/old");

        filter.End(Reply.NoContent());
        var response = http.CreateResponse();
        await response.WriteAsJsonAsync(await http.ReadFromJsonAsync<Person>());

        Assert.Equal(("true", 17, true), (filter.Http.Query["dryRun"], filter.Arguments[0], filter.HasEnded));
        Assert.Equal(("/a/b", "example.test"), (fallback.RestOfPath, fallback.Context.BaseAddress.Host));
        Assert.Equal(["1", "2"], new RawRequest(http, context, http.Body).Http.Cookies.Select(cookie => cookie.Value));
        Assert.Equal("""{"Name":"Bo","City":null,"Grade":0}"""u8, ((MemoryStream)response.Body).ToArray());
        Assert.True(http.Identities.Single().IsAuthenticated);
        Assert.NotNull(filter.Function.GetLogger("test"));
    }

    [Visible("public")]
    public sealed record Person(string Name, string? City, [property: Visible("staff")] int Grade);
}
