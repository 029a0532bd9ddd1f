using System.Buffers;
using System.Web;
using Microsoft.AspNetCore.WebUtilities;
using Microsoft.Net.Http.Headers;

namespace Wirefit.Functions;

/// <summary>Reads an HTML form in either encoding. A query string is a form in which other keys may stand too.</summary>
internal sealed class FormFormat(bool ignoresUnknown = false) : WireFormat("form", "application/x-www-form-urlencoded", Multipart)
{
    private const string Multipart = "multipart/form-data";

    public override bool CanRead => true;

    public override bool CanWrite => false;

    public override void Write(WireNode data, FormatContext context, IBufferWriter<byte> output) => throw new NotSupportedException("A form cannot be written.");

    public override WireNode Read(ReadOnlyMemory<byte> input, FormatContext context)
    {
        var form = new FormTree(context, ignoresUnknown);
        if (MediaTypeHeaderValue.TryParse(context.ContentType, out var type) && type.MediaType.Equals(Multipart, StringComparison.OrdinalIgnoreCase))
        {
            // The reader is asynchronous, but over memory it never waits.
            ReadPartsAsync(input, HeaderUtilities.RemoveQuotes(type.Boundary).ToString(), form, context).GetAwaiter().GetResult();
        }
        else
        {
            ReadPairs(input.Span, form, context);
        }

        return form.ToNode();
    }

    private static void ReadPairs(ReadOnlySpan<byte> input, FormTree form, FormatContext context)
    {
        foreach (var range in input.Split((byte)'&'))
        {
            var pair = input[range].TrimEnd("\r\n"u8);
            var split = pair.IndexOf((byte)'=');
            if (!pair.IsEmpty)
            {
                form.Add(Decode(split < 0 ? pair : pair[..split], context), split < 0 ? "" : Decode(pair[(split + 1)..], context));
            }
        }
    }

    private static string Decode(ReadOnlySpan<byte> text, FormatContext context) => context.DecodeText(HttpUtility.UrlDecodeToBytes(text.ToArray()));

    private static async Task ReadPartsAsync(ReadOnlyMemory<byte> input, string boundary, FormTree form, FormatContext context)
    {
        try
        {
            var parts = new MultipartReader(boundary, new MemoryStream(input.ToArray()));
            while (await parts.ReadNextSectionAsync() is { } part)
            {
                if (part.GetContentDispositionHeader() is not { } disposition || !disposition.IsFormDisposition())
                {
                    throw new InputException(InputPath.Root, "The form holds a file. Send the file itself as the body, with its own Content-Type.");
                }

                using var value = new MemoryStream();
                await part.Body.CopyToAsync(value);
                form.Add(HeaderUtilities.RemoveQuotes(disposition.Name).ToString(), context.DecodeText(value.ToArray()));
            }
        }
        catch (Exception exception) when (exception is IOException or InvalidDataException or ArgumentException)
        {
            throw new InputException(InputPath.Root, "The multipart form is malformed or cut short.");
        }
    }
}
