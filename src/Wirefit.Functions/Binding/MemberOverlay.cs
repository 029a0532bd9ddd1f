using System.Buffers;
using System.Text;
using System.Text.Json;

namespace Wirefit.Functions;

/// <summary>
/// Puts the values of members that have their own sources into a model's input, in place of any that were sent in it.
/// The view and validation then hold for them as for the rest.
/// </summary>
internal sealed class MemberOverlay(
    MemberSource[] members, object?[] values, WireOptions options, WireSerializer serializer)
{
    private static readonly JsonDocumentOptions Lenient =
        new() { AllowTrailingCommas = true, CommentHandling = JsonCommentHandling.Skip };

    private readonly WireOptions _whole = options with { Fields = null };

    private IEnumerable<(MemberSource Member, object Value)> Writable => members.Zip(values)
        .Where(item => item.Second is not null && item.Second != InputSlot.Unset && item.First.IsWritable(options))
        .Select(item => (item.First, item.Second!));

    /// <summary>For a format that reads its input into nodes.</summary>
    public WireFormat Onto(WireFormat format) => new Overlaid(format, this);

    /// <summary>For one that hands its JSON to another serializer.</summary>
    public ReadOnlyMemory<byte> Onto(ReadOnlyMemory<byte> json, WireFormat format)
    {
        using var sent = Parse(json.Span.StartsWith(Encoding.UTF8.Preamble) ? json[3..] : json);
        var taken = members.Select(NameOf).OfType<string>().ToHashSet(StringComparer.OrdinalIgnoreCase);
        var output = new ArrayBufferWriter<byte>();
        using (var writer = new Utf8JsonWriter(output))
        {
            writer.WriteStartObject();

            // Those sent come first, because a discriminator must.
            foreach (var member in sent.RootElement.EnumerateObject().Where(member => !taken.Contains(member.Name)))
            {
                writer.WritePropertyName(member.Name);
                writer.WriteRawValue(member.Value.GetRawText(), skipInputValidation: true);
            }

            foreach (var (member, value) in Writable)
            {
                writer.WritePropertyName(NameOf(member)!);
                writer.WriteRawValue(serializer.WriteToString(value, format, _whole), skipInputValidation: true);
            }

            writer.WriteEndObject();
        }

        return output.WrittenMemory;
    }

    private static JsonDocument Parse(ReadOnlyMemory<byte> json)
    {
        try
        {
            var document = JsonDocument.Parse(json, Lenient);
            if (document.RootElement.ValueKind == JsonValueKind.Object)
            {
                return document;
            }

            document.Dispose();
        }
        catch (JsonException)
        {
            // Its message may quote the input.
        }

        throw new InputException(InputPath.Root, "Expected a JSON object.");
    }

    private string? NameOf(MemberSource member) => member.ShapeIn(options)?.GetName(NameStyle.CamelCase);

    private WireObject Onto(WireObject sent, FormatContext context)
    {
        var kept = sent.Members.Where(member => !HasOwnSource(context.FindMember(context.Shape, member.Name)));
        var added =
            from item in Writable
            join shape in serializer.GetMembers(context.Shape, options.View)
                on item.Member.Slot.Property!.Name equals shape.DeclaredName
            select new WireMember(shape.GetName(context.Style.Naming), serializer.ToNodes(item.Value, _whole));
        return new WireObject(kept.Concat(added));
    }

    private bool HasOwnSource(MemberShape? shape) =>
        shape is not null && Array.Exists(members, member => member.Slot.Property?.Name == shape.DeclaredName);

    private sealed class Overlaid(WireFormat inner, MemberOverlay overlay)
        : WireFormat(inner.Name, [.. inner.MediaTypes])
    {
        public override bool CanRead => true;

        public override NameStyle DefaultNaming => inner.DefaultNaming;

        public override void Write(WireNode data, FormatContext context, IBufferWriter<byte> output) =>
            inner.Write(data, context, output);

        public override WireNode Read(ReadOnlyMemory<byte> input, FormatContext context)
        {
            var data = inner.Read(input, context);
            return data is WireObject sent ? overlay.Onto(sent, context) : data;
        }
    }
}
