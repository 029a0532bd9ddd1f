using System.Text.Json;

namespace Wirefit.Release.Tests;

/// <summary>The built backend, in the forms in which the tests run it.</summary>
internal static class BackendApp
{
    public const string Admin = "X-Api-Key: release-admin";

    public static string Output { get; } = Repository.Output("src/Wirefit.Backend");

    /// <summary>Keeps a worker from inheriting a developer's own.</summary>
    public static (string Name, string Value)[] NoExporters =>
        [("APPLICATIONINSIGHTS_CONNECTION_STRING", ""), ("OTEL_EXPORTER_OTLP_ENDPOINT", "")];

    public static Task<TestApp> StartAsync(IEnumerable<KeyValuePair<string, string>> settings)
    {
        Dictionary<string, string> all = new()
        {
            ["Wirefit__SampleData"] = "false",
            ["Wirefit__ApiKeys__admin__Key"] = "release-admin",
            ["Wirefit__ApiKeys__admin__Roles"] = "admin",
        };
        foreach (var (name, value) in NoExporters.Concat(settings.Select(setting => (setting.Key, setting.Value))))
        {
            all[name] = value;
        }

        return TestApp.StartAsync(Output, all);
    }

    /// <summary>Makes a folder pass for a built app whose worker is the backend.</summary>
    public static void LinkInto(ScratchFolder folder)
    {
        var worker = Path.Combine(Output, "Wirefit.Backend.dll");
        var description = new { defaultExecutablePath = "dotnet", defaultWorkerPath = worker };
        folder.Write("worker.config.json", JsonSerializer.Serialize(new { description }));
    }

    /// <summary>For a test that changes the app's own files.</summary>
    public static void CopyInto(ScratchFolder folder)
    {
        var names = Directory.EnumerateFiles(Output, "*", SearchOption.AllDirectories)
            .Select(file => Path.GetRelativePath(Output, file))
            .Where(name => !name.StartsWith("wirefit.db", StringComparison.Ordinal));
        foreach (var name in names)
        {
            Directory.CreateDirectory(Path.GetDirectoryName(folder.At(name)));
            File.Copy(Path.Combine(Output, name), folder.At(name));
        }
    }
}
