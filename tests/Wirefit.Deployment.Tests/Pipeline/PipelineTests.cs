using System.Text.Json.Nodes;
using System.Text.RegularExpressions;
using Json.Schema;
using YamlDotNet.Serialization;

namespace Wirefit.Deployment.Tests;

public class PipelineTests
{
    private static readonly string Text = File.ReadAllText(Path.Combine(Repository.Root, "azure-pipelines.yml"));

    [Fact]
    public void It_fits_the_schema()
    {
        // The service reads every scalar as a string, so a task input typed boolean takes one too.
        var text = Regex.Replace(File.ReadAllText(Repository.Shared("schemas/azure-pipelines.json")), "\"type\":\\s*\"boolean\"", "\"type\": [\"boolean\", \"string\"]");
        var schema = JsonSchema.FromText(text);

        Assert.True(schema.Evaluate(Parse(Text)).IsValid);
        Assert.False(schema.Evaluate(Parse(Text.Replace("isFlexConsumption", "isFlex"))).IsValid);
    }

    [Fact]
    public void Only_main_deploys_and_prod_gets_the_same_artifact_after_dev()
    {
        var stages = Parse(Text)["stages"].AsArray();

        Assert.Equal([("Build", null), ("WhatIf", "Build"), ("Dev", "WhatIf"), ("Prod", "Dev")], stages.Select(stage => ((string)stage["stage"], (string)stage["dependsOn"])));
        Assert.Contains("ne(variables['Build.Reason'], 'PullRequest')", (string)stages[1]["condition"]);
        Assert.All(stages.Skip(2), stage => Assert.Null(stage["condition"]));
        Assert.Equal(stages[2]["jobs"].ToJsonString().Replace("dev", "prod"), stages[3]["jobs"].ToJsonString());
        Assert.Equal("wirefit-prod", (string)stages[3]["jobs"][0]["environment"]);
        Assert.Contains("smoke-test.sh", stages[3].ToJsonString());
        Assert.Single(Regex.Matches(Text, "dotnet publish"));
    }

    [Fact]
    public void Every_file_that_it_names_exists() =>
        Assert.All(Regex.Matches(Text, @"(infra|\.ci|src|docs)/[\w./-]*\w"), name => Assert.True(Path.Exists(Path.Combine(Repository.Root, name.Value)), name.Value));

    private static JsonNode Parse(string yaml) => System.Text.Json.JsonSerializer.SerializeToNode(new Deserializer().Deserialize<object>(yaml));
}
