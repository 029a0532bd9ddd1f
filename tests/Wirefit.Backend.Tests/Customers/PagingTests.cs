using System.Text.RegularExpressions;

namespace Wirefit.Backend.Tests;

public abstract class PagingTests(Backend backend)
{
    [Fact]
    public async Task Links_page_through_every_customer_once()
    {
        var earlier = (await ReadPagesAsync("limit=1000")).SelectMany(page => page);
        var added = Enumerable.Range(0, Scale.Of(1200, quick: 105)).Select(i => $"c{i:0000}").ToList();
        await backend.SaveAsync([.. added.Select(Backend.Full)]);
        var ids = earlier.Union(added).Order(StringComparer.Ordinal).ToList();
        var third = ids.Count / 3;

        foreach (var (query, size) in new[] { ("limit=1000", 1000), ($"limit={third}", third), ("", 100) })
        {
            Assert.Equal(ids.Chunk(size), await ReadPagesAsync(query));
        }

        // A full last page has no link to an empty one.
        Assert.Single(await ReadPagesAsync($"limit=5&cursor={ids[^5]}"));
        (await backend.App.GetAsync("v1/customers?limit=1001")).ExpectProblem(400, "validation_failed", "limit");
        (await backend.App.GetAsync("v1/customers?limit=ten")).ExpectProblem(400, "bad_request", "limit");
    }

    private async Task<List<string[]>> ReadPagesAsync(string query)
    {
        List<string[]> pages = [];
        for (var next = $"v1/customers?fields=customerId&{query}"; next.Length > 0;)
        {
            var page = await backend.App.GetAsync(next);
            pages.Add([.. page.Json.AsArray().Select(customer => (string)Assert.Single(customer.AsObject()).Value)]);
            next = Regex.Match(page["Link"] ?? "", "^<(.+)>; rel=\"next\"$").Groups[1].Value;
        }

        return pages;
    }
}

[Collection<SharedSqlite>]
public sealed class PagingOnSqlite(Backend backend) : PagingTests(backend);

[Collection<SharedAzure>]
public sealed class PagingOnAzure(AzureBackend backend) : PagingTests(backend);
