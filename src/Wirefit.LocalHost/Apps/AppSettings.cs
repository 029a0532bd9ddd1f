namespace Wirefit.LocalHost.Apps;

/// <summary>The worker's environment, merged from layers in which the later wins.</summary>
internal sealed class AppSettings
{
    private static readonly KeyValuePair<string, string>[] Defaults =
    [
        new("AZURE_FUNCTIONS_ENVIRONMENT", "Development"),
        new("FUNCTIONS_WORKER_RUNTIME", "dotnet-isolated"),
    ];

    private readonly Dictionary<string, KeyValuePair<string, string>[]> _byKey = [];

    public AppSettings(params IEnumerable<KeyValuePair<string, string>>[] layers)
    {
        // .NET configuration takes A__B and a:b for one key, so a layer replaces every spelling beneath it.
        // Within a layer all spellings stay: http_proxy and HTTP_PROXY have different readers.
        foreach (var spellings in layers.Prepend(Defaults).SelectMany(layer => layer.GroupBy(item => Key(item.Key))))
        {
            _byKey[spellings.Key] = [.. spellings];
        }
    }

    public IEnumerable<KeyValuePair<string, string>> Variables => _byKey.Values.SelectMany(spellings => spellings);

    public string? this[string name] => _byKey.TryGetValue(Key(name), out var spellings) ? spellings[^1].Value : null;

    private static string Key(string name) => name.Replace("__", ":", StringComparison.Ordinal).ToUpperInvariant();
}
