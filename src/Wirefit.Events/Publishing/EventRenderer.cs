using System.Buffers;

namespace Wirefit.Events;

/// <summary>Finds an event's subscribers, and writes it once for each view and format among them.</summary>
internal sealed class EventRenderer(WirefitApp app, EventOptions events, WireSerializer serializer)
{
    // Any other attribute of an outside event has no rule, like data of an unknown type.
    private static readonly string[] OpenAttributes = ["id", "source", "type", "subject", "time", "sequence", "destination"];

    private string WidestView => serializer.Views[^1];

    public List<AddressedMessage> Render(RoutedEvent routed, SubscriptionIndex index)
    {
        Dictionary<string, WireNode> shown = [];
        var destination = routed.Attributes.GetValueOrDefault("destination");
        return [.. index.Match(routed.Attributes["type"], routed.Attributes["source"], Show)
            .Where(match => (routed.Unruled is null || match.View == WidestView) && (destination is null || match.Terms.Endpoint == destination))
            .GroupBy(match => (match.View, match.Terms.Format), match => match.Id)
            .Select(group => new AddressedMessage(Write(routed, group.Key.View, app.Formats[group.Key.Format!]), [.. group]))];

        // A filter sees what its subscriber would, so that matching can give nothing away.
        WireNode Show(string view) => shown.TryGetValue(view, out var data) ? data : shown[view] = serializer.ToNodes(routed.Data, new WireOptions(view));
    }

    private Message Write(RoutedEvent routed, string view, WireFormat format)
    {
        var attributes = view == WidestView ? routed.Attributes : routed.Attributes.Where(item => OpenAttributes.Contains(item.Key)).ToDictionary();
        var models = events.ModelsOf(format.Name);
        if (routed.Unruled is var (bytes, contentType) && (routed.Data is null || format == WireFormat.Json || format is XmlContractFormat || models.Count > 0))
        {
            return new Message(attributes, view, contentType, Message.Pack(bytes));
        }

        var options = new WireOptions(view);
        var model = models.Find(item => item.Source.IsInstanceOfType(routed.Data));
        var (data, type) = model is null ? (routed.Data, routed.Data!.GetType()) : (model.Map(routed.Data!, serializer, options), model.Target);
        var body = new ArrayBufferWriter<byte>();
        serializer.Write(data, type, format, options, body);
        return new Message(attributes, view, format.GetContentType(format.MediaTypes[0], serializer.GetShape(type)), Message.Pack(body.WrittenSpan));
    }
}
