namespace Wirefit.Gateway.Tests;

/// <summary>A folder for contracts, and the backend with gateway routes, each given as lines of <c>Name=value</c>.</summary>
internal sealed class GatewaySetup : IDisposable
{
    private readonly DirectoryInfo _folder = Directory.CreateTempSubdirectory("wirefit-");

    public static Dictionary<string, string> Settings(params string[] routes) => routes
        .SelectMany((route, index) => route.Split('\n', StringSplitOptions.TrimEntries).Select(line => $"Wirefit__Gateway__Routes__{index}__{line}".Split('=', 2)))
        .ToDictionary(pair => pair[0], pair => pair[1]);

    public string PathOf(string name) => Path.Combine(_folder.FullName, name);

    public string Write(string name, string text)
    {
        File.WriteAllText(PathOf(name), text);
        return PathOf(name);
    }

    public Task<TestApp> StartAsync(params string[] routes) => TestApp.StartAsync("src/Wirefit.Backend", Settings(routes).Append(new("Wirefit__Storage__Path", PathOf("store.db"))));

    public void Dispose() => _folder.Delete(recursive: true);
}
