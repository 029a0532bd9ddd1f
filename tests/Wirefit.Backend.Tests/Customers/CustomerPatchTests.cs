using System.Text.Json.Nodes;

namespace Wirefit.Backend.Tests;

public abstract class CustomerPatchTests(Backend backend)
{
    private const string Own = "v1/customers/K0042";
    private const string AsAdmin = "v1/admin/customers/K0042";
    private const string MergePatch = "Content-Type: application/merge-patch+json";

    private TestApp App => backend.App;

    [Theory]
    [InlineData(Own, Backend.Customer, MergePatch, "{}")]
    [InlineData(Own, Backend.Customer, MergePatch, """{"city":"Kiel"}""")]
    [InlineData(Own, Backend.Customer, "Content-Type: application/json", """{"city":"Kiel","fax":null}""")]
    [InlineData(Own, Backend.Customer, $"{MergePatch}; charset=utf-8", """{"active":null,"since":null,"region":""}""")]
    [InlineData(Own, Backend.Customer, MergePatch, """{"customerId":"K0042","active":false}""")]
    [InlineData(AsAdmin, Backend.Admin, MergePatch, """{"notes":null,"taxId":"new","creditLimit":1.50}""")]
    [InlineData(AsAdmin, Backend.Admin, "Content-Type: application/json", """{"taxId":null}""")]
    public async Task What_is_absent_or_hidden_is_kept_and_null_clears(
        string path, string key, string type, string patch)
    {
        await backend.SaveAsync(Backend.Full("K0042"));

        var answer = (await App.SendAsync($"PATCH {path}", patch, key, type)).Expect(200);

        var read = await App.GetAsync(path, key);
        Assert.Equal((read.Text, read["ETag"]), (answer.Text, answer["ETag"]));
        await AssertStoredAsync(patch);
    }

    [Fact]
    public async Task A_mask_sent_back_keeps_the_value_behind_it()
    {
        await backend.SaveAsync(Backend.Full("K0042"));

        (await PatchAsync("""{"taxId":"****7391","city":"Kiel"}""")).Expect(200);

        await AssertStoredAsync("""{"city":"Kiel"}""");
    }

    [Theory]
    [InlineData("""{"city":"Kiel","notes":null}""", "bad_request", "notes")]
    [InlineData("""{"city":"Kiel","creditLimit":98765.40}""", "bad_request", "creditLimit")]
    [InlineData("""{"taxId":null}""", "bad_request", "taxId")]
    [InlineData("""{"taxId":"admin-tax-7391"}""", "bad_request", "taxId")]
    [InlineData("""{"since":"soon"}""", "bad_request", "since")]
    [InlineData("""{"city":{"name":"Kiel"}}""", "bad_request", "city")]
    [InlineData("""{"companyName":null}""", "validation_failed", "companyName")]
    [InlineData("""{"companyName":" "}""", "validation_failed", "companyName")]
    [InlineData("""{"customerId":null}""", "validation_failed", "customerId")]
    [InlineData("""{"customerId":"other"}""", "validation_failed", "customerId")]
    [InlineData("""[{"op":"remove","path":"/city"}]""", "bad_request", "$")]
    [InlineData("null", "validation_failed", "$")]
    [InlineData("", "bad_request", "$")]
    public async Task A_bad_patch_is_named_and_changes_nothing(string patch, string code, string path)
    {
        await backend.SaveAsync(Backend.Full("K0042"));

        var answer = (await PatchAsync(patch)).ExpectProblem(400, code, path);

        Assert.DoesNotMatch("admin-|98765", answer.Text);
        await AssertStoredAsync("{}");
    }

    [Theory]
    [InlineData("null")]
    [InlineData("\"admin-notes\"")]
    public async Task A_hidden_member_is_refused_as_an_unknown_one_is(string value)
    {
        await backend.SaveAsync(Backend.Full("K0042"));

        var hidden = await PatchAsync($$"""{"notes":{{value}}}""", "X-Correlation-Id: c");
        var unknown = await PatchAsync($$"""{"votes":{{value}}}""", "X-Correlation-Id: c");

        Assert.Equal(unknown.Expect(400).Text.Replace("votes", "notes"), hidden.Text);
    }

    [Theory]
    [InlineData(Own, null, MergePatch, 401, "unauthorized")]
    [InlineData(Own, Backend.Other, MergePatch, 403, "forbidden")]
    [InlineData(Own, Backend.Admin, MergePatch, 403, "forbidden")]
    [InlineData(AsAdmin, Backend.Customer, MergePatch, 403, "forbidden")]
    [InlineData("v1/admin/customers/nobody", Backend.Admin, MergePatch, 404, "not_found")]
    [InlineData(Own, Backend.Customer, "Content-Type: application/json-patch+json", 415, "unsupported_media_type")]
    [InlineData(AsAdmin, Backend.Admin, "Content-Type: text/csv", 415, "unsupported_media_type")]
    public async Task It_needs_the_right_caller_a_stored_customer_and_json(
        string path, string? key, string type, int status, string code)
    {
        await backend.SaveAsync(Backend.Full("K0042"));

        (await App.SendAsync($"PATCH {path}", """{"city":"Kiel"}""", key, type)).ExpectProblem(status, code);

        await AssertStoredAsync("{}");
    }

    [Fact]
    public async Task Only_a_patch_that_meets_its_condition_is_saved_and_announced()
    {
        await backend.SaveAsync(Backend.Full("K0042"));
        var tag = (await App.GetAsync(Own, Backend.Customer, "Accept: application/xml"))["ETag"];
        await using var all = await Subscribers.StartAsync(App);
        await all.PutAsync("patches", """ "types":["customer.saved"],"view":"admin" """);

        var first = (await PatchAsync("""{"city":"Kiel"}""", $"If-Match: {tag}")).Expect(200);
        (await PatchAsync("""{"city":"Bonn"}""", $"If-Match: {tag}")).ExpectProblem(412, "precondition_failed");
        (await PatchAsync("""{"city":"Bonn"}""", "If-None-Match: *")).ExpectProblem(412, "precondition_failed");

        Assert.Equal("K0042", await all.SubjectsAsync("patches", 1));
        Assert.Equal((await App.GetAsync(AsAdmin, Backend.Admin)).Text, (await all.FirstAsync("patches")).Text);
        (await PatchAsync("""{"fax":null}""", $"If-Match: {first["ETag"]}")).Expect(200);
        await AssertStoredAsync("""{"city":"Kiel","fax":null}""");
    }

    [Fact]
    public async Task Racing_patches_of_different_members_all_land()
    {
        string[] members = ["city", "region", "country", "phone", "fax", "email"];
        await backend.SaveAsync(Backend.Full("K0042"));

        var answers = await Task.WhenAll(members.Select(member => PatchAsync($$"""{"{{member}}":"new"}""")));

        Assert.All(answers, answer => answer.Expect(200));
        await AssertStoredAsync($"{{{string.Join(',', members.Select(member => $"\"{member}\":\"new\""))}}}");
    }

    private Task<Answer> PatchAsync(string patch, string header = null) =>
        App.SendAsync($"PATCH {Own}", patch, Backend.Customer, MergePatch, header);

    /// <summary>Checks that the stored customer is the full one with just these changes.</summary>
    private async Task AssertStoredAsync(string changes)
    {
        var expected = Backend.Full("K0042");
        foreach (var (name, value) in JsonNode.Parse(changes).AsObject())
        {
            expected[name] = value?.DeepClone();
            if (value is null)
            {
                expected.Remove(name);
            }
        }

        Assert.Equal(expected.ToJsonString(), (await App.GetAsync(AsAdmin, Backend.Admin)).Json.ToJsonString());
    }
}

[Collection<SharedSqlite>]
public sealed class CustomerPatchOnSqlite(Backend backend) : CustomerPatchTests(backend);

[Collection<SharedAzure>]
public sealed class CustomerPatchOnAzure(AzureBackend backend) : CustomerPatchTests(backend);
