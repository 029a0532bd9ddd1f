using System.IO.Compression;
using System.Reflection;
using Swashbuckle.AspNetCore.SwaggerUI;

namespace Wirefit.OpenApi;

/// <summary>Swagger UI, from the copy inside Swashbuckle's package, and the page around it.</summary>
internal static class ViewerFiles
{
    private const string Policy = "default-src 'none'; script-src 'self'; style-src 'self' 'unsafe-inline'; img-src data:; connect-src 'self'; base-uri 'none'; form-action 'none'; frame-ancestors 'none'";

    private static readonly Dictionary<string, Lazy<Reply>> Files = new()
    {
        ["viewer.html"] = Load(typeof(ViewerFiles).Assembly, "viewer.html", "text/html"),
        ["viewer.js"] = Load(typeof(ViewerFiles).Assembly, "viewer.js", "text/javascript"),
        ["swagger-ui.js"] = Load(typeof(SwaggerUIOptions).Assembly, "swagger-ui-bundle.js", "text/javascript"),
        ["swagger-ui.css"] = Load(typeof(SwaggerUIOptions).Assembly, "swagger-ui.css", "text/css"),
    };

    public static Reply? Find(string name) => Files.GetValueOrDefault(name)?.Value;

    private static Lazy<Reply> Load(Assembly assembly, string name, string mediaType) => new(() =>
    {
        var resource = assembly.GetManifestResourceNames().First(item => item.EndsWith(name, StringComparison.Ordinal) || item.EndsWith($"{name}.gz", StringComparison.Ordinal));
        using var stored = assembly.GetManifestResourceStream(resource)!;

        // Some of Swashbuckle's releases pack their files.
        var isPacked = stored.ReadByte() == 0x1F;
        stored.Position = 0;
        using var source = isPacked ? new GZipStream(stored, CompressionMode.Decompress) : stored;
        using var bytes = new MemoryStream();
        source.CopyTo(bytes);
        return Reply.Content(bytes.ToArray(), $"{mediaType}; charset=utf-8").WithHeader("Content-Security-Policy", Policy).WithHeader("Cache-Control", "max-age=3600");
    });
}
