using System.Text.RegularExpressions;

namespace Wirefit.Release.Tests;

/// <summary>A user's parameter files and pipeline name these.</summary>
public class TemplateTests
{
    private static readonly string[] Template = File.ReadAllLines(Path.Combine(Repository.Root, "infra", "main.bicep"));

    [Fact]
    public void Every_released_parameter_and_output_is_declared()
    {
        string[] parameters =
        [
            "environmentName", "location", "adminApiKey", "callers", "jwtAuthority", "jwtAudience", "appSettings",
            "maximumInstanceCount", "storageSku", "alertEmails",
        ];

        Assert.Empty(parameters.Except(Names(@"^param (\w+) ")));
        Assert.Empty(new[] { "appName", "vaultName", "baseUrl" }.Except(Names(@"^output (\w+) ")));
    }

    [Fact]
    public void No_further_parameter_lacks_a_default() =>
        Assert.Empty(Names(@"^param (\w+) [^=]*$").Except(["environmentName", "adminApiKey"]));

    private static IEnumerable<string> Names(string pattern) => Template
        .Select(line => Regex.Match(line, pattern))
        .Where(match => match.Success)
        .Select(match => match.Groups[1].Value);
}
