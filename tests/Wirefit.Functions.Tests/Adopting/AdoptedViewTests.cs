using System.Text.RegularExpressions;
using Microsoft.Extensions.DependencyInjection;

namespace Wirefit.Functions.Tests;

public class AdoptedViewTests(Probe probe)
{
    private const string Support = "X-User: sub=ann;role=support";

    [Theory]
    [InlineData("action/account")]
    [InlineData("action/account-json")]
    [InlineData("action/account-problem")]
    [InlineData("minimal/account")]
    [InlineData("several/account")]
    [InlineData("written/account")]
    [InlineData("live/account")]
    public async Task Each_way_to_answer_is_under_the_callers_view(string path)
    {
        var app = probe.Integration;
        var before = (await app.GetAsync($"before/{path}")).Text;
        var forAnyone = (await app.GetAsync($"after/{path}")).Text;
        var forSupport = await app.GetAsync($"after/{path}", Support);

        Assert.Equal(Without(before, "address|iban|risk"), forAnyone);
        Assert.Equal(Without(before, "iban|risk"), forSupport.Text);
        Assert.Contains("SECRET-A", forSupport.Text);
        Assert.Contains("private", forSupport.List("Cache-Control"));
        Assert.Contains("Authorization", forSupport.List("Vary"));

        static string Without(string json, string members) =>
            Regex.Replace(json, $"(?i),\"({members})\":[^,}}]+", "");
    }

    [Fact]
    public Task The_workers_JSON_extensions_read_and_write_under_the_view() => probe.BothAsync(async app =>
    {
        const string Body = """{"iban":"MINE"}""";
        var forFinance = await app.GetAsync("after/written/account", "X-User: sub=fi;role=finance");

        Assert.Equal(("SECRET-I", null), ((string)forFinance.Json["Iban"], forFinance.Json["Address"]));
        Assert.Equal(["max-age=5", "private"], forFinance.List("Cache-Control").Order());
        Assert.Equal("\"MINE\"", (await app.SendAsync("POST after/read?account=true", Body, "X-User: sub=fi;role=finance")).Text);
        Assert.Equal("null", (await app.SendAsync("POST after/read?account=true", Body)).Text);
    });

    [Fact]
    public async Task ASP_NET_Cores_JSON_extension_reads_under_the_view()
    {
        Assert.Equal("null", await ReadAsync("after", Support));
        Assert.Equal("\"MINE\"", await ReadAsync("after", "X-User: role=finance"));
        Assert.Equal("\"MINE\"", await ReadAsync("before", Support));

        async Task<string> ReadAsync(string prefix, string user) =>
            (await probe.Integration.SendAsync($"POST {prefix}/read-live?account=true", """{"iban":"MINE"}""", user)).Text;
    }

    [Fact]
    public async Task A_principal_that_the_function_itself_names_gets_its_view()
    {
        await probe.BothAsync(async app =>
            Assert.Equal("SECRET-A", (string)(await app.GetAsync("after/written/account?late=role%3Dsupport")).Json["Address"]));

        var answer = await probe.Integration.GetAsync("after/action/account", "Authorization: Bearer own-token");
        Assert.Equal(("SECRET-I", "private"), ((string)answer.Json["iban"], answer["Cache-Control"]));
    }

    [Theory]
    [InlineData("action/by-hand", "JSON that the function serialized itself")]
    [InlineData("action/content-by-hand", "JSON that the function serialized itself")]
    [InlineData("live/json", "JSON that the function serialized itself")]
    [InlineData("action/file", "a FileContentResult")]
    [InlineData("action/custom", "a OwnResult")]
    [InlineData("minimal/file", "a FileContentHttpResult")]
    public async Task What_no_view_can_shape_is_refused_by_name(string path, string name)
    {
        var answer = await probe.Integration.GetAsync($"after/{path}", "Accept: application/json");

        Assert.DoesNotContain("SECRET", answer.ExpectProblem(500, "internal_error").Text);
        await probe.Integration.WaitForLogAsync($"{answer["X-Correlation-Id"]}. Wirefit.Serialization.ShapeException: The response is {name}");
    }

    [Fact]
    public Task Middleware_that_reads_the_result_is_named() =>
        probe.Integration.WaitForLogAsync("ExistingApp: It reads a function's result.");

    [Fact]
    public async Task An_error_keeps_the_headers_that_earlier_middleware_set() =>
        Assert.Equal("yes", (await probe.Integration.SendAsync("PATCH shipments/1", "{")).Expect(400)["X-First"]);

    [Fact]
    public async Task An_update_is_read_by_the_options_that_write_its_result()
    {
        // MVC's options would take the number as text, and the worker's do not.
        (await probe.Integration.SendAsync("PATCH shipments/1", """{"Id":"2"}""")).Expect(400);
        Assert.Equal("new", (string)(await probe.Integration.SendAsync("PATCH shipments/1", """{"Label":"new"}""")).Json["Label"]);
    }

    [Fact]
    public Task JSON_written_by_hand_is_refused() => probe.BothAsync(async app =>
        Assert.DoesNotContain("SECRET", (await app.GetAsync("after/written/by-hand")).ExpectProblem(500, "internal_error").Text));

    [Fact]
    public async Task Allowing_raw_responses_lets_a_file_out_and_keeps_models_under_the_view()
    {
        Assert.Equal("SECRET", (await probe.Integration.GetAsync("download/file")).Text);
        Assert.DoesNotContain("SECRET", (await probe.Integration.GetAsync("download/account")).Expect(200).Text);
    }

    [Theory]
    [InlineData("left/model")]
    [InlineData("left/result/account")]
    [InlineData("left/typed/1")]
    [InlineData("left/response")]
    public Task A_policy_on_one_function_puts_it_under_Wirefit(string path) => probe.BothAsync(async app =>
    {
        var text = (await app.GetAsync(path)).Expect(200).Text;

        Assert.Contains("Bonn", text);
        Assert.DoesNotContain("SECRET", text);
    });

    [Fact]
    public Task Without_adoption_a_result_is_negotiated_and_keeps_its_status() => probe.BothAsync(async app =>
    {
        var created = (await app.GetAsync("left/result/created?fields=id", "Accept: application/xml")).Expect(201);

        Assert.Equal(("/api/shipments/1", "application/xml"), (created["Location"], created.MediaType));
        Assert.Contains("<Id>1</Id></", created.Text);
        Assert.Equal("text/plain", (await app.GetAsync("left/result/text")).Expect(400).MediaType);
        Assert.Equal("application/problem+json", (await app.GetAsync("left/result/problem")).Expect(422).MediaType);
        Assert.Empty((await app.GetAsync("left/typed/2")).Expect(404).Bytes);
    });

    [Fact]
    public Task Its_neighbours_are_left_alone() => probe.BothAsync(async app =>
    {
        Assert.Null((await app.GetAsync("left/alone/shadowed")).Expect(202)["X-Correlation-Id"]);
        Assert.DoesNotContain("Untouched:", app.Log);
    });

    [Fact]
    public Task A_packages_own_functions_are_never_adopted() => probe.BothAsync(async app =>
    {
        (await app.GetAsync("docs", "X-Api-Key: wrong")).Expect(401);
        (await app.GetAsync("after/written/model", "X-Api-Key: wrong")).Expect(202);
    });

    [Fact]
    public void An_app_that_bypasses_or_adopts_by_default_leaves_unknown_paths_to_the_host()
    {
        Assert.True(Answers(_ => { }));
        Assert.False(Answers(app => app.Defaults.Bypass()));
        Assert.False(Answers(app => app.Defaults.Adopt()));
        Assert.True(Answers(app =>
        {
            app.AnswerUnknownRoutes = true;
            app.Defaults.Bypass();
        }));

        static bool Answers(Action<WirefitApp> configure)
        {
            var app = new WirefitApp(new ServiceCollection());
            configure(app);
            return app.AnswerUnknownRoutes;
        }
    }
}
