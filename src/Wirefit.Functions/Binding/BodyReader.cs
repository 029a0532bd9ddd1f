using System.Globalization;

namespace Wirefit.Functions;

/// <summary>Reads a request's body within the size limit, and parses it in the format that its Content-Type names.</summary>
internal static class BodyReader
{
    /// <summary>The parsed body, or null when there is none.</summary>
    public static async ValueTask<WireInput?> ReadAsync(Invocation invocation, Type type, WireSerializer serializer)
    {
        var http = invocation.Http;
        var limit = serializer.Limits.MaxInputBytes;
        if (http.LostBody)
        {
            throw new ProblemException(new Problem(411, "length_required", "The host drops a chunked body. Send it with a Content-Length."));
        }

        if (long.TryParse(http.Header("Content-Length"), CultureInfo.InvariantCulture, out var announced) && announced > limit)
        {
            throw TooLarge(limit);
        }

        using var sent = new PooledBuffer();
        await CopyAsync(http.Request.Body, sent, limit, invocation.Function.CancellationToken);
        if (sent.Length == 0)
        {
            return null;
        }

        var contentType = http.Header("Content-Type");
        var format = FindFormat(contentType, invocation.Policy.Readable);
        using var unpacked = new PooledBuffer();
        var body = IsGzip(http.Header("Content-Encoding")) ? GzipBody.Unpack(sent, unpacked, limit) : sent.WrittenMemory;
        return serializer.Parse(body, type, format, invocation.Options, contentType);
    }

    public static InputException Missing() => new(InputPath.Root, "The request needs a body.");

    public static Problem Unsupported(string detail) => new(415, "unsupported_media_type", detail);

    public static ProblemException TooLarge(int limit) => new(Problem.PayloadTooLarge($"The body may hold at most {limit} bytes, after decompression."));

    private static async ValueTask CopyAsync(Stream source, PooledBuffer target, int limit, CancellationToken cancellationToken)
    {
        for (int read; (read = await source.ReadAsync(target.GetMemory(), cancellationToken)) > 0;)
        {
            target.Advance(read);
            if (target.Length > limit)
            {
                throw TooLarge(limit);
            }
        }
    }

    private static WireFormat FindFormat(string? contentType, WireFormat[] readable)
    {
        var mediaType = contentType?.Split(';', 2)[0].Trim();
        return Array.Find(readable, format => format.MediaTypes.Contains(mediaType, StringComparer.OrdinalIgnoreCase))
            ?? throw new ProblemException(Unsupported($"This route reads {Negotiator.Describe(readable)}. Name one in Content-Type.") with
            {
                Headers = new Dictionary<string, string> { ["Accept"] = string.Join(", ", readable.SelectMany(format => format.MediaTypes)) },
            });
    }

    private static bool IsGzip(string? encoding) => encoding?.Trim().ToUpperInvariant() switch
    {
        null or "" or "IDENTITY" => false,
        "GZIP" or "X-GZIP" => true,
        _ => throw new ProblemException(Unsupported("The only supported Content-Encoding is gzip.") with { Headers = new Dictionary<string, string> { ["Accept-Encoding"] = "gzip" } }),
    };
}
