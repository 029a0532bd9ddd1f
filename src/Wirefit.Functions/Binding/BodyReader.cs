namespace Wirefit.Functions;

/// <summary>Reads a request's body for a parameter, in the format that its Content-Type names.</summary>
internal static class BodyReader
{
    /// <summary>
    /// What <paramref name="use"/> makes of the parsed body, or null when there is none.
    /// The parsed body is large, so it is not handed out.
    /// </summary>
    public static async ValueTask<object?> ReadAsync(
        BindingRequest request, Type type, WireSerializer serializer, Func<WireInput, object> use)
    {
        using var body = new RequestBody();
        var limit = serializer.Limits.MaxInputBytes;
        var bytes = await body.ReadAsync(request.Http, limit, request.Function.CancellationToken);
        return body.IsMissing ? null : Parse();

        object Parse()
        {
            var contentType = request.Http.Header("Content-Type");
            var format = FindFormat(contentType, request.Readable);
            return use(serializer.Parse(bytes, type, format, request.Options, contentType));
        }
    }

    public static async ValueTask<RawRequest> ReadRawAsync(BindingRequest request, int limit)
    {
        var bytes = await RequestBody.ReadAllAsync(request.Http, limit, request.Function.CancellationToken);
        return new RawRequest(request.Http.Request, request.Context, new MemoryStream(bytes, writable: false));
    }

    public static InputException Missing() => new(InputPath.Root, "The request needs a body.");

    private static WireFormat FindFormat(string? contentType, WireFormat[] readable)
    {
        var mediaType = contentType?.Split(';', 2)[0].Trim();
        return Array.Find(readable, format => format.MediaTypes.Contains(mediaType, StringComparer.OrdinalIgnoreCase))
            ?? throw Unreadable(readable);
    }

    private static ProblemException Unreadable(WireFormat[] readable)
    {
        var detail = $"This route reads {FormatList.Describe(readable)}. Name one in Content-Type.";
        var mediaTypes = string.Join(", ", readable.SelectMany(format => format.MediaTypes));
        return new(Problem.UnsupportedMediaType(detail).WithHeader("Accept", mediaTypes));
    }
}
