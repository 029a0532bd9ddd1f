using System.Text.Json;

namespace Wirefit.LocalHost.Apps;

/// <summary>Reads <c>local.settings.json</c>. The worker never does, so the host has to export it.</summary>
internal static class LocalSettingsFile
{
    public static IReadOnlyList<KeyValuePair<string, string>> Read(string folder)
    {
        var path = Path.Combine(folder, "local.settings.json");
        var file = JsonFile.Read<Content>(path);
        if (file is { IsEncrypted: true })
        {
            throw new LocalHostException($"'{path}' is encrypted. Decrypt it with 'func settings decrypt'.");
        }

        return
        [
            .. Present(file?.Values).Select(item => KeyValuePair.Create(item.Key, Text(item.Value))),
            .. Present(file?.ConnectionStrings).Select(item => KeyValuePair.Create($"ConnectionStrings:{item.Key}", Connection(item.Value))),
        ];
    }

    private static IEnumerable<KeyValuePair<string, JsonElement>> Present(Dictionary<string, JsonElement>? section) =>
        section?.Where(item => item.Value.ValueKind != JsonValueKind.Null) ?? [];

    private static string Text(JsonElement value) => value.ValueKind == JsonValueKind.String ? value.GetString()! : value.GetRawText();

    // The long form is { "ConnectionString": "...", "ProviderName": "..." }.
    private static string Connection(JsonElement value) =>
        Text(value.ValueKind == JsonValueKind.Object && value.TryGetProperty("ConnectionString", out var text) ? text : value);

    private sealed record Content(bool? IsEncrypted, Dictionary<string, JsonElement>? Values, Dictionary<string, JsonElement>? ConnectionStrings);
}
