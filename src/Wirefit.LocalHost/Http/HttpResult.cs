using System.Text.Encodings.Web;
using System.Text.Json;
using Google.Protobuf;
using Wirefit.LocalHost.Indexing;
using Wirefit.LocalHost.Protocol;

namespace Wirefit.LocalHost.Http;

/// <summary>Decides what response the real host would make of whatever a function returned.</summary>
internal static class HttpResult
{
    private static readonly JsonSerializerOptions Indented = new() { WriteIndented = true, Encoder = JavaScriptEncoder.UnsafeRelaxedJsonEscaping };

    /// <summary>A response whose body is bytes.</summary>
    public static RpcHttp From(IndexedFunction function, InvocationResponse invocation)
    {
        var output = function.Bindings.FirstOrDefault(binding => binding.IsHttpOutput)?.Name;
        if (output == Binding.Return)
        {
            return From(invocation.ReturnValue);
        }

        // Middleware that sets the invocation result of a multi-output function has set the wrong thing.
        return invocation.ReturnValue?.Http is { } misplaced
            ? Dump(misplaced)
            : From(invocation.OutputData.FirstOrDefault(item => item.Name == output)?.Data);
    }

    private static RpcHttp From(TypedData? value) => value switch
    {
        // The worker leaves the body out when the function has disposed its stream.
        { Http: { Body: null } http } => Dump(http),
        { Http: { } http } => http,
        { HasJson: true } => FromObject(JsonElement.Parse(value.Json)),
        { HasString: true } => Text(value.String),
        { HasBytes: true } => new() { StatusCode = "200", Headers = { ["Content-Type"] = "application/octet-stream" }, Body = value },
        _ => new() { StatusCode = "204", Body = new() },
    };

    private static RpcHttp FromObject(JsonElement value)
    {
        // A model with a "body" property is taken for a description of the response.
        if (Property(value, "body") is not { } body)
        {
            return Text(Print(value));
        }

        var response = Text(Print(body));
        if (Property(value, "status")?.ToString() is { } status && int.TryParse(status, out _))
        {
            response.StatusCode = status;
        }

        return response;
    }

    private static RpcHttp Dump(RpcHttp response) => Text(Print(JsonElement.Parse(JsonFormatter.Default.Format(response))));

    private static RpcHttp Text(string text) => new()
    {
        StatusCode = "200",
        Headers = { ["Content-Type"] = "text/plain; charset=utf-8" },
        Body = new() { Bytes = ByteString.CopyFromUtf8(text) },
    };

    private static string Print(JsonElement value) =>
        value.ValueKind is JsonValueKind.String or JsonValueKind.Null ? value.ToString() : JsonSerializer.Serialize(value, Indented);

    private static JsonElement? Property(JsonElement value, string name) => value.ValueKind == JsonValueKind.Object
        ? value.EnumerateObject().Where(item => item.Name.Equals(name, StringComparison.OrdinalIgnoreCase)).Select(item => (JsonElement?)item.Value).FirstOrDefault()
        : null;
}
