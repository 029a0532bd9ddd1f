using System.Globalization;

namespace Wirefit.Functions;

/// <summary>Reads a request's body within the size limit, and parses it in the format that its Content-Type names.</summary>
internal static class BodyReader
{
    // The pool would keep a larger buffer for each thread that ever read one.
    private const int MostPooled = 1024 * 1024;

    /// <summary>What <paramref name="use"/> makes of the parsed body, or null when there is none. The parsed body is large, so it is not handed out.</summary>
    public static async ValueTask<object?> ReadAsync(Invocation invocation, Type type, WireSerializer serializer, Func<WireInput, object> use)
    {
        using PooledBuffer sent = new(MostPooled), unpacked = new(MostPooled);
        var body = await ReadBytesAsync(invocation, sent, unpacked, serializer.Limits.MaxInputBytes);
        var contentType = invocation.Http.Header("Content-Type");
        return sent.Length == 0 ? null : Parse();

        object Parse() => use(serializer.Parse(body, type, FindFormat(contentType, invocation.Policy.Readable), invocation.Options, contentType));
    }

    public static async ValueTask<RawRequest> ReadRawAsync(Invocation invocation, WireLimits limits) =>
        new(invocation.Http.Request, invocation.Context, new MemoryStream(await ReadAllAsync(invocation, limits), writable: false));

    public static async ValueTask<byte[]> ReadAllAsync(Invocation invocation, WireLimits limits)
    {
        using PooledBuffer sent = new(MostPooled), unpacked = new(MostPooled);
        var body = await ReadBytesAsync(invocation, sent, unpacked, limits.MaxInputBytes);
        return body.ToArray();
    }

    private static async ValueTask<ReadOnlyMemory<byte>> ReadBytesAsync(Invocation invocation, PooledBuffer sent, PooledBuffer unpacked, int limit)
    {
        var http = invocation.Http;
        RefuseLostBody(http);
        if (long.TryParse(http.Header("Content-Length"), CultureInfo.InvariantCulture, out var announced) && announced > limit)
        {
            throw TooLarge(limit);
        }

        await CopyAsync(http.Request.Body, sent, limit, invocation.Function.CancellationToken);
        return sent.Length > 0 && IsGzip(http.Header("Content-Encoding")) ? GzipBody.Unpack(sent, unpacked, limit) : sent.WrittenMemory;
    }

    public static void RefuseLostBody(HttpExchange http)
    {
        if (http.LostBody)
        {
            throw new ProblemException(new Problem(411, "length_required", "The host drops a chunked body. Send it with a Content-Length."));
        }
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
