using System.Diagnostics;
using System.Reflection;
using System.Text.Json.Nodes;

namespace Wirefit.Deployment.Tests;

/// <summary>Runs the real Bicep compiler, offline, on a copy of the templates.</summary>
internal sealed class Templates : IDisposable
{
    private const string NoId = "00000000-0000-0000-0000-000000000000";

    private readonly DirectoryInfo _folder = Directory.CreateTempSubdirectory("wirefit-");

    public Templates()
    {
        var source = Path.Combine(Repository.Root, "infra");
        foreach (var file in Directory.GetFiles(source, "*", SearchOption.AllDirectories))
        {
            var copy = Path.Combine(_folder.FullName, Path.GetRelativePath(source, file));
            Directory.CreateDirectory(Path.GetDirectoryName(copy));
            File.Copy(file, copy);
        }
    }

    /// <summary>Fails on any error or warning.</summary>
    public async Task<string> RunAsync(params string[] arguments)
    {
        var package = Assembly.GetExecutingAssembly().GetCustomAttributes<AssemblyMetadataAttribute>().Single(item => item.Key == "BicepPackage").Value;
        var bicep = string.IsNullOrEmpty(package) ? Repository.FindTool("bicep") : Path.Combine(package, "tools", "bicep");
        Repository.Require(bicep is not null, "On this platform the templates need bicep on PATH.");

        var (code, output, error) = await Repository.RunAsync(new ProcessStartInfo(bicep, arguments) { WorkingDirectory = _folder.FullName, Environment = { ["WIREFIT_ADMIN_KEY"] = new string('k', 32) } });
        Assert.True(code == 0 && error.Length == 0, output + error);
        return output;
    }

    /// <summary>The resources that a parameter file would deploy, with every expression that needs no Azure worked out.</summary>
    /// <param name="environment">Whose parameter file.</param>
    /// <param name="onlyParameters">The optional parameters in place of that file's, which users edit.</param>
    public async Task<List<JsonNode>> ResourcesAsync(string environment, string onlyParameters = null)
    {
        if (onlyParameters is not null)
        {
            await File.WriteAllTextAsync(
                Path.Combine(_folder.FullName, $"{environment}.bicepparam"),
                $"using 'main.bicep'\nparam environmentName = '{environment}'\nparam adminApiKey = readEnvironmentVariable('WIREFIT_ADMIN_KEY')\n{onlyParameters}");
        }

        await RunAsync("snapshot", $"{environment}.bicepparam", "--tenant-id", NoId, "--subscription-id", NoId, "--resource-group", $"wirefit-{environment}", "--location", "westeurope");
        var snapshot = JsonNode.Parse(await File.ReadAllTextAsync(Path.Combine(_folder.FullName, $"{environment}.snapshot.json")));
        Assert.Empty(snapshot["diagnostics"].AsArray());
        return [.. snapshot["predictedResources"].AsArray()];
    }

    public void Dispose() => _folder.Delete(recursive: true);
}
