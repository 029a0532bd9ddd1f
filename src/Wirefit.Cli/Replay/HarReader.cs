using System.Globalization;
using System.IO.Compression;
using System.Text;
using System.Text.Json;
using System.Text.RegularExpressions;
using Wirefit.Cli.Files;
using Wirefit.Serialization;

namespace Wirefit.Cli.Replay;

/// <summary>Reads HAR as browsers and proxies save it, which is seldom quite as the specification says.</summary>
internal static partial class HarReader
{
    public const int MaxBytes = 512 * 1024 * 1024;

    private static readonly JsonDocumentOptions Lenient = new() { AllowTrailingCommas = true, CommentHandling = JsonCommentHandling.Skip, MaxDepth = 1000 };

    /// <exception cref="InputException">It is not HAR.</exception>
    public static List<Exchange> Read(byte[] file)
    {
        try
        {
            using var document = JsonDocument.Parse(TextDecoder.Decode(file, charset: null), Lenient);
            return Get(Get(document.RootElement, "log"), "entries") is { ValueKind: JsonValueKind.Array } entries
                ? [.. entries.EnumerateArray().Select(ReadEntry)]
                : throw new InputException(InputPath.Root, "This is not a HAR file, which has its requests in log.entries.");
        }
        catch (InvalidOperationException)
        {
            throw new InputException(InputPath.Root, "A name in the JSON holds half of a surrogate pair.");
        }
        catch (JsonException exception)
        {
            throw new InputException(InputPath.Root, $"The JSON is malformed or cut short. (line {exception.LineNumber + 1})");
        }
    }

    private static Exchange ReadEntry(JsonElement entry, int index)
    {
        var (request, response) = (Get(entry, "request"), Get(entry, "response"));
        var (method, url, headers) = (Text(request, "method"), Text(request, "url"), Pairs(request, "headers"));
        if (method is not { Length: > 0 } || !method.All(letter => char.IsAsciiLetter(letter) || letter is '-' or '_') || url is null)
        {
            throw new InputException($"log.entries[{index}].request", "Expected a method and a url.");
        }

        var exchange = new Exchange(method.ToUpperInvariant(), url, headers, Body: null, new Answer(0, ContentType: null, Bytes: null));
        try
        {
            return exchange with { Body = RequestBody(request, headers), Recorded = ReadAnswer(response) };
        }
        catch (Exception exception) when (exception is FormatException or InvalidDataException or EncoderFallbackException)
        {
            return exchange with { Fault = "a recorded body is not the Base64, gzip or text that it is said to be" };
        }
    }

    private static byte[]? RequestBody(JsonElement request, List<(string Name, string Value)> headers)
    {
        var data = Get(request, "postData");
        if (Header(headers, "Content-Type") is null && Text(data, "mimeType") is { Length: > 0 } mimeType)
        {
            headers.Add(("Content-Type", mimeType));
        }

        var type = Header(headers, "Content-Type");
        if (Text(data, "text") is { Length: > 0 } text)
        {
            if (IsBase64(data))
            {
                return Convert.FromBase64String(text);
            }

            // The recorder has unpacked and decoded it, and the server must get the bytes that it was told of.
            headers.RemoveAll(header => header.Name.Equals("Content-Encoding", StringComparison.OrdinalIgnoreCase));
            return Unescaped(text) ?? (TextDecoder.Find(TextDecoder.CharsetOf(type) ?? XmlSource.CredibleEncoding(Encoding.UTF8.GetBytes(text)) ?? "utf-8") ?? Encoding.UTF8).GetBytes(text);
        }

        var fields = Pairs(data, "params");
        return fields.Count > 0 && type?.StartsWith("application/x-www-form-urlencoded", StringComparison.OrdinalIgnoreCase) == true
            ? Encoding.ASCII.GetBytes(string.Join('&', fields.Select(field => $"{Uri.EscapeDataString(field.Name)}={Uri.EscapeDataString(field.Value)}")))
            : fields.Count > 0 || Number(request, "bodySize") > 0 || Header(headers, "Content-Length") is not (null or "0") ? null : [];
    }

    private static Answer ReadAnswer(JsonElement response)
    {
        var (content, headers) = (Get(response, "content"), Pairs(response, "headers"));

        var (sent, size) = (Header(headers, "Content-Type"), Number(content, "size"));
        var type = sent ?? (Text(content, "mimeType") is { Length: > 0 } guess and not "x-unknown" ? guess : null);
        var answer = new Answer(Number(response, "status") ?? 0, type, Bytes: null) { IsTypeGuessed = sent is null && headers.Count > 0 };
        return Text(content, "text") switch
        {
            // Browsers also give the size 0 to a body that they did not keep.
            null => Header(headers, "Content-Length") is "0" ? answer with { Bytes = [] } : answer,
            "" => size > 0 ? answer : answer with { Bytes = [] },
            var text when IsBase64(content) => answer with { Bytes = Unpacked(Convert.FromBase64String(text), Header(headers, "Content-Encoding")) },
            var text => Unescaped(text) is { } bytes ? answer with { Bytes = bytes } : answer with { Text = text, Size = size > 0 ? size : null },
        };
    }

    /// <summary>A recorder in Python keeps each byte that is not UTF-8 as a lone surrogate. Null for text that has none.</summary>
    private static byte[]? Unescaped(string text) => EscapedByte().Split(text) is [_, _, ..] parts
        ? [.. parts.SelectMany((part, index) => index % 2 == 1 ? [(byte)part[0]] : Encoding.UTF8.GetBytes(part))]
        : null;

    [GeneratedRegex(@"(?<![\uD800-\uDBFF])([\uDC80-\uDCFF])")]
    private static partial Regex EscapedByte();

    // The specification has bodies unpacked, but some proxies keep what was on the wire.
    private static byte[] Unpacked(byte[] bytes, string? contentEncoding)
    {
        if (bytes is not [0x1F, 0x8B, ..] || contentEncoding?.Contains("gzip", StringComparison.OrdinalIgnoreCase) != true)
        {
            return bytes;
        }

        using var gzip = new GZipStream(new MemoryStream(bytes), CompressionMode.Decompress);
        return InputFiles.Read(gzip, InputFiles.Limits.MaxInputBytes);
    }

    private static bool IsBase64(JsonElement body) => "base64".Equals(Text(body, "encoding") ?? Text(body, "_encoding"), StringComparison.OrdinalIgnoreCase);

    private static string? Header(List<(string Name, string Value)> headers, string name) => headers.Find(header => header.Name.Equals(name, StringComparison.OrdinalIgnoreCase)).Value;

    private static List<(string Name, string Value)> Pairs(JsonElement owner, string name) =>
        Get(owner, name) is { ValueKind: JsonValueKind.Array } list ? [.. list.EnumerateArray().Select(pair => (Text(pair, "name") ?? "", Text(pair, "value") ?? ""))] : [];

    private static int? Number(JsonElement owner, string name) => int.TryParse(Text(owner, name), CultureInfo.InvariantCulture, out var number) ? number : null;

    private static string? Text(JsonElement owner, string name) => Get(owner, name) switch
    {
        // JSON's escapes are among those of patterns, and GetString refuses a lone surrogate.
        { ValueKind: JsonValueKind.String } text => Regex.Unescape(text.GetRawText()[1..^1]),
        { ValueKind: JsonValueKind.Number } number => number.GetRawText(),
        _ => null,
    };

    private static JsonElement Get(JsonElement owner, string name) => owner.ValueKind == JsonValueKind.Object && owner.TryGetProperty(name, out var value) ? value : default;
}
