using System.Buffers;

namespace Wirefit.Events;

/// <summary>Reads a stored body back, where its format can. Nothing is bound, so no view drops a member.</summary>
internal sealed class BodyReader(WirefitApp app, WireSerializer serializer)
{
    public static bool IsJson(Message message) =>
        MediaTypeOf(message)?.EndsWith("json", StringComparison.OrdinalIgnoreCase) != false;

    /// <summary>Null when it cannot be read.</summary>
    public WireNode? Read(Message message, Type model, KnownSubscription subscription)
    {
        if (FindFormat(message, subscription) is not { } format)
        {
            return null;
        }

        var keeper = new Keeper(format);
        try
        {
            var options = new WireOptions(subscription.View);
            serializer.Parse(message.Unpack(), model, keeper, options, message.ContentType);
        }
        catch (InputException)
        {
            return null;
        }

        return keeper.Data;
    }

    private static string? MediaTypeOf(Message message) => message.ContentType?.Split(';')[0].Trim();

    private WireFormat? FindFormat(Message message, KnownSubscription subscription)
    {
        if (IsJson(message))
        {
            return WireFormat.Json;
        }

        // A contract may fill the place of a hidden member, so what it reads back proves nothing.
        var format = app.Formats.GetValueOrDefault(message.Format ?? subscription.Terms.Format!);
        var fits = format?.MediaTypes.Contains(MediaTypeOf(message), StringComparer.OrdinalIgnoreCase) == true;
        return fits && format is { CanRead: true } and not XmlContractFormat ? format : null;
    }

    /// <summary>Keeps what another format has parsed.</summary>
    private sealed class Keeper(WireFormat format) : WireFormat(format.Name, [.. format.MediaTypes])
    {
        public WireNode? Data { get; private set; }

        public override bool CanRead => true;

        public override bool CanWrite => false;

        public override NameStyle DefaultNaming => format.DefaultNaming;

        public override WireNode Read(ReadOnlyMemory<byte> input, FormatContext context) =>
            Data = format.Read(input, context);

        public override void Write(WireNode data, FormatContext context, IBufferWriter<byte> output) =>
            throw new NotSupportedException();
    }
}
