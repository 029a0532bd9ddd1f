using System.Text.Encodings.Web;
using System.Text.Json;

namespace Wirefit.Cli.Audit;

internal sealed record AuditedView(string View, string For, string[] Reads, string[] Writes);

internal sealed record AuditedRoute(string Route, string[] Bypasses, AuditedView[] Views);

/// <summary>An audit as JSON: what the app writes, and what <c>--json</c> prints.</summary>
internal sealed record AuditReport(int Version, AuditedRoute[] Routes)
{
    public const int FormatVersion = 1;

    private static readonly JsonSerializerOptions Options = new(JsonSerializerDefaults.Web)
    {
        WriteIndented = true,
        NewLine = "\n",
        Encoder = JavaScriptEncoder.UnsafeRelaxedJsonEscaping,
        RespectNullableAnnotations = true,
        RespectRequiredConstructorParameters = true,
    };

    public static AuditReport Parse(string json, string source)
    {
        try
        {
            if (JsonElement.Parse(json).TryGetProperty("version", out var version) && version.GetRawText() != $"{FormatVersion}")
            {
                throw LaterVersion(source);
            }

            var report = JsonSerializer.Deserialize<AuditReport>(json, Options)!;
            var isWhole = report.Routes.All(route => route is not null && route.Views.All(view => view is not null && view.Reads.Concat(view.Writes).All(member => member is not null)));
            return isWhole ? report : throw NoAudit(source);
        }
        catch (JsonException)
        {
            throw NoAudit(source);
        }
    }

    public static InvalidDataException LaterVersion(string source) => new($"{source}: This release reads audits of version {FormatVersion}. Use a later release.");

    public static InvalidDataException NoAudit(string source) => new($"{source}: This is not the output of wirefit audit.");

    public string ToJson() => JsonSerializer.Serialize(this, Options) + "\n";
}
