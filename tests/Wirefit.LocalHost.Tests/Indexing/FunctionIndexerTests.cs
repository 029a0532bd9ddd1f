using System.Text.Json;
using Wirefit.LocalHost.Apps;
using Wirefit.LocalHost.Indexing;
using Wirefit.LocalHost.Logging;
using Wirefit.LocalHost.Protocol;

namespace Wirefit.LocalHost.Tests.Indexing;

public sealed class FunctionIndexerTests
{
    private readonly Dictionary<string, string> _settings = [];
    private readonly CollectedLog _log = new();

    [Fact]
    public void Digits_sort_before_letters_and_an_underscore_after() =>
        Assert.Equal(["1", "a", "B", "_"], Index(Http("_"), Http("B"), Http("1"), Http("a")).Select(function => function.Name));

    [Theory]
    [InlineData("Users", "admin/users", false)]
    [InlineData("Users", "/Runtimes", false)]
    [InlineData("AdminUsers", null, false)]
    [InlineData("AdminUsers", "v1/admin/users", true)]
    public void A_route_may_not_start_with_a_reserved_word(string name, string? route, bool kept) =>
        Assert.Equal(kept, Index(Http(name, route)).Count == 1);

    [Theory]
    [InlineData("items", new[] { "post" }, true)]
    [InlineData("Items/", new[] { "post", "GET" }, false)]
    [InlineData("items", null, false)]
    public void A_later_function_may_share_a_route_but_not_a_method(string route, string[]? methods, bool kept) =>
        Assert.Equal(kept ? ["A", "B"] : ["A"], Index(Http("B", route, methods), Http("A", "items", ["get"])).Select(function => function.Name));

    [Fact]
    public void Binding_names_must_differ_by_more_than_case()
    {
        var function = Http("A");
        function.RawBindings.Add("""{"name":"Request","type":"http"}""");

        Assert.Empty(Index(function));
        Assert.Contains("several bindings named 'request'", Assert.Single(_log.Entries));
    }

    [Fact]
    public void A_binding_that_is_not_served_gets_a_warning()
    {
        var function = Http("A");
        function.RawBindings.Add("""{"name":"Message","type":"queue"}""");

        Assert.Single(Index(function));
        Assert.StartsWith("warn: Host: The queue binding 'Message'", Assert.Single(_log.Entries));
    }

    [Theory]
    [InlineData("AzureWebJobs.A.Disabled", "true", true)]
    [InlineData("AzureWebJobs_A_Disabled", "1", true)]
    [InlineData("AzureWebJobs_A_Disabled", "false", false)]
    [InlineData("AzureWebJobs__A__Disabled", "true", false)]
    public void A_setting_disables_a_function(string name, string value, bool disabled)
    {
        _settings[name] = value;

        Assert.Equal(disabled, Assert.Single(Index(Http("A"))).IsDisabled);
    }

    private static RpcFunctionMetadata Http(string name, string? route = null, string[]? methods = null) =>
        new() { Name = name, RawBindings = { JsonSerializer.Serialize(new { name = "request", type = "httpTrigger", route, methods }) } };

    private IReadOnlyList<IndexedFunction> Index(params RpcFunctionMetadata[] functions) =>
        new FunctionIndexer(new AppSettings(_settings), new HostLog(_log.Add)).Index(functions);
}
