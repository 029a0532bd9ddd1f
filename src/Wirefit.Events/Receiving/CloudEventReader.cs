using System.Net.Mime;
using System.Text;
using System.Text.Json;
using CloudNative.CloudEvents;
using CloudNative.CloudEvents.Core;
using CloudNative.CloudEvents.Http;
using CloudNative.CloudEvents.SystemTextJson;

namespace Wirefit.Events;

internal sealed record OutsideEvent(Dictionary<string, string> Attributes, byte[] Data, string? ContentType);

/// <summary>Reads a CloudEvent from a request in binary or structured mode. The SDK's messages quote the input, so they are not passed on.</summary>
internal static class CloudEventReader
{
    private const int MaxAttributeCharacters = 4096;

    private static readonly string[] Required = ["id", "source", "type"];

    public static OutsideEvent Read(IReadOnlyDictionary<string, string> headers, byte[] body)
    {
        var contentType = headers.GetValueOrDefault("Content-Type");

        // The media type decides, because a sender may repeat a structured event's attributes as headers.
        var isBinary = headers.ContainsKey(HttpUtilities.SpecVersionHttpHeader) && contentType?.StartsWith(MimeUtilities.MediaType, StringComparison.OrdinalIgnoreCase) != true;
        var (read, data, dataType) = isBinary ? (ReadBinary(headers), body, contentType) : ReadStructured(body, contentType);
        var attributes = read.GetPopulatedAttributes().Where(item => item.Key.Name != "datacontenttype").ToDictionary(item => item.Key.Name, item => item.Key.Format(item.Value));
        if (Array.Find(Required, name => !attributes.ContainsKey(name)) is { } missing)
        {
            throw new InputException(missing, "A CloudEvent needs this attribute.");
        }

        if (dataType is not null && (dataType.AsSpan().ContainsAnyExceptInRange(' ', '~') || !System.Net.Http.Headers.MediaTypeHeaderValue.TryParse(dataType, out _)))
        {
            throw new InputException("datacontenttype", "Expected a media type.");
        }

        return attributes.Sum(item => item.Key.Length + item.Value.Length) + (dataType?.Length ?? 0) <= MaxAttributeCharacters
            ? new OutsideEvent(attributes, data, dataType)
            : throw new InputException(InputPath.Root, $"An event's attributes hold at most {MaxAttributeCharacters} characters in all.");
    }

    public static bool IsJson(string? contentType) => contentType is null || contentType.Split(';')[0].TrimEnd().EndsWith("json", StringComparison.OrdinalIgnoreCase);

    private static CloudEvent ReadBinary(IReadOnlyDictionary<string, string> headers)
    {
        var read = new CloudEvent(CloudEventsSpecVersion.FromVersionId(headers[HttpUtilities.SpecVersionHttpHeader]) ?? throw new InputException("specversion", "Expected 1.0."));
        foreach (var (header, value) in headers)
        {
            if (HttpUtilities.GetAttributeNameFromHeaderName(header) is { } name and not "specversion")
            {
                try
                {
                    read.SetAttributeFromString(name, HttpUtilities.DecodeHeaderValue(value));
                }
                catch (Exception exception) when (exception is ArgumentException or FormatException)
                {
                    throw new InputException(read.GetAttribute(name)?.Name ?? InputPath.Root, "A ce- header is not a valid CloudEvents attribute.");
                }
            }
        }

        return read;
    }

    private static (CloudEvent Event, byte[] Data, string? ContentType) ReadStructured(byte[] body, string? contentType)
    {
        if (contentType is null || !IsJson(contentType) || contentType.Contains("batch", StringComparison.OrdinalIgnoreCase))
        {
            throw new ProblemException(new Problem(415, "unsupported_media_type", "Send one event as application/cloudevents+json, or its data with ce- headers."));
        }

        try
        {
            var read = new JsonEventFormatter().DecodeStructuredModeMessage(body, new ContentType(MediaTypeNames.Application.Json), extensionAttributes: null);
            return read.Data switch
            {
                byte[] bytes => (read, bytes, read.DataContentType ?? MediaTypeNames.Application.Octet),

                // Text was decoded with the envelope, whatever charset it had before.
                string text => (read, Encoding.UTF8.GetBytes(text), $"{read.DataContentType?.Split(';')[0]}; charset=utf-8"),
                JsonElement json => (read, Encoding.UTF8.GetBytes(json.GetRawText()), read.DataContentType?.Split(';')[0] ?? MediaTypeNames.Application.Json),
                _ => (read, [], null),
            };
        }
        catch (Exception exception) when (exception is ArgumentException or FormatException or JsonException or InvalidOperationException or NotSupportedException)
        {
            throw new InputException(InputPath.Root, "Expected a CloudEvent in JSON: specversion 1.0, id, source and type as text, any time in RFC 3339, and other attributes' names in lower case.");
        }
    }
}
