using System.Security.Cryptography;
using System.Text;

namespace Wirefit.Events;

/// <summary>The monitoring page. It is public only for the worker's generated code.</summary>
[OnlyWithService(typeof(EventPublisher))]
public sealed class ConsoleFunctions
{
    private static readonly Lazy<Reply> Page = new(() =>
    {
        var (style, script) = (Read("console.css"), Read("console.js"));
        var html = Read("console.html").Replace("<style></style>", $"<style>{style}</style>", StringComparison.Ordinal).Replace("<script></script>", $"<script>{script}</script>", StringComparison.Ordinal);
        return Reply.Content(Encoding.UTF8.GetBytes(html), "text/html; charset=utf-8")
            .WithHeader("Referrer-Policy", "no-referrer")
            .WithHeader("Content-Security-Policy", $"default-src 'none'; style-src {Hash(style)}; script-src {Hash(script)}; connect-src 'self'; img-src data:; form-action 'none'; base-uri 'none'; frame-ancestors 'none'; require-trusted-types-for 'script'");
    });

    /// <summary>The page holds no data: it asks the admin routes, with the key that is typed into it.</summary>
    [Function("WirefitShowConsole"), AllowRawResponse]
    public static Reply ShowConsole([HttpTrigger(AuthorizationLevel.Anonymous, "get", Route = "console")] HttpRequestData request) => Page.Value;

    private static string Hash(string text) => $"'sha256-{Convert.ToBase64String(SHA256.HashData(Encoding.UTF8.GetBytes(text)))}'";

    // A browser hashes the text after it has turned every line end into a line feed.
    private static string Read(string name)
    {
        using var reader = new StreamReader(typeof(ConsoleFunctions).Assembly.GetManifestResourceStream(name)!);
        return reader.ReadToEnd().ReplaceLineEndings("\n");
    }
}
