using System.Buffers;

namespace Wirefit.Events;

/// <summary>Finds an event's subscribers, and writes it once for each view and format among them.</summary>
internal sealed class EventRenderer(
    WirefitApp app, EventOptions events, EventViews views, ShownMembers members, WireSerializer serializer)
{
    public List<AddressedMessage> Render(RoutedEvent routed, SubscriptionIndex index)
    {
        Dictionary<string, WireNode> shown = [];
        var type = routed.Attributes["type"];
        var destination = routed.Attributes.GetValueOrDefault("destination");
        return [.. index.Match(type, routed.Attributes["source"], Show)
            .Where(match => destination is null || match.Terms.Endpoint == destination)
            .GroupBy(match => (View: ViewFor(match, routed), Format: FormatFor(match, routed)), Address)
            .Where(group => routed.Unruled is null || views.IsWidest(group.Key.View))
            .Select(group => new AddressedMessage(Write(routed, group.Key.View, group.Key.Format, Show), [.. group]))];

        // A filter sees what its subscriber would, so that matching can give nothing away.
        WireNode Show(string view) => shown.TryGetValue(view, out var data)
            ? data
            : shown[view] = serializer.ToNodes(routed.Data, views.Options(view));

        // What is held for a broken subscription is sent only once its view shows all that its filter names.
        Addressee Address(KnownSubscription match)
        {
            var conditions = FilterCondition.AllOf(match.Terms);
            var met = match.Holds(type) ? conditions.FindAll(item => item.IsMetBy(Show(views.All))) : conditions;
            return new Addressee(match.Id, [.. met.Select(item => item.Digest())]);
        }
    }

    private string ViewFor(KnownSubscription subscription, RoutedEvent routed)
    {
        if (views.Has(subscription.View))
        {
            return subscription.View;
        }

        return routed.Unruled is null ? views.First : views.Widest;
    }

    /// <summary>Null when the app no longer has the format, or it cannot carry this data.</summary>
    private WireFormat? FormatFor(KnownSubscription subscription, RoutedEvent routed)
    {
        var name = subscription.Terms.Format!;
        var models = events.ModelsOf(name);
        var canCarry = models.Count == 0 || routed.Unruled is not null || FindModel(models, routed) is not null;
        return canCarry && app.Formats.GetValueOrDefault(name) is { CanWrite: true } format ? format : null;
    }

    private static FormatModel? FindModel(List<FormatModel> models, RoutedEvent routed) =>
        models.Find(item => item.Source.IsInstanceOfType(routed.Data));

    private Message Write(RoutedEvent routed, string view, WireFormat? wanted, Func<string, WireNode> show)
    {
        var format = wanted ?? app.Formats["json"];
        var models = events.ModelsOf(format.Name);
        var takesPlainData = !IsPlainJson(format) && format is not XmlContractFormat && models.Count == 0;
        var message = routed.Unruled is var (bytes, contentType) && (routed.Data is null || !takesPlainData)
            ? new Message(routed.Attributes, view, contentType, Message.Pack(bytes))
            : WriteData(routed, view, format, show(view)) with { IsStandIn = wanted is null };
        return views.IsWidest(view) ? message : message.WithOpenAttributes();
    }

    private static bool IsPlainJson(WireFormat format) => format == WireFormat.Json || format.FollowsSerializer;

    private Message WriteData(RoutedEvent routed, string view, WireFormat format, WireNode shown)
    {
        var options = views.Options(view);
        var mapping = FindModel(events.ModelsOf(format.Name), routed);
        var data = mapping is null ? routed.Data : mapping.Map(routed.Data!, serializer, options);
        var type = mapping?.Target ?? routed.Data!.GetType();
        var body = new ArrayBufferWriter<byte>();
        serializer.Write(data, type, format, options, body);

        var builder = new OutlineBuilder(members, options);
        var contentType = format.GetContentType(format.MediaTypes[0], serializer.GetShape(type));
        return new Message(routed.Attributes, view, contentType, Message.Pack(body.WrittenSpan))
        {
            Format = format.Name,
            Outline = routed.Unruled is not null ? null : new Outline
            {
                Types = builder.Types,
                Data = builder.AddShaped(shown),
                Model = builder.AddShaped(mapping is null ? null : serializer.ToNodes(data, options)),
                CanBeCut = mapping is null && IsPlainJson(format),
            },
        };
    }
}
