namespace Wirefit.Events;

/// <summary>Holds a message that was written earlier to its subscription and the view rules as they are now.</summary>
internal sealed class DeliveryScreen(
    EventOptions events,
    EventViews views,
    FilterPaths paths,
    ShownMembers members,
    BodyReader bodies,
    WireSerializer serializer)
{
    public const string Gone = "The destination answered 410, so the subscription is disabled.";

    public Clearance Clear(StoredDelivery delivery, KnownSubscription? subscription)
    {
        if (subscription is null or { Terms.Disabled: true })
        {
            return Clearance.Refuse(subscription is null ? "The subscription was removed." : Gone);
        }

        var message = delivery.Message;
        if (subscription.Holds(message.Type))
        {
            return Clearance.Wait;
        }

        var model = events.Types.GetValueOrDefault(message.Type);
        var refusal = FindViewFault(message, subscription.View, model)
            ?? FindTermsFault(message, subscription.Terms)
            ?? FindFilterFault(delivery, subscription, model);
        if (refusal is not null)
        {
            return Clearance.Refuse(refusal);
        }

        message = views.IsWidest(subscription.View) ? message : message.WithOpenAttributes();
        return model is null ? new Clearance(message) : Withhold(message, subscription, model);
    }

    private static string? FindTermsFault(Message message, Subscription terms)
    {
        var isOfType = terms.Types.Any(pattern => SubscriptionRules.Matches(pattern, message.Type));
        if (!isOfType || (terms.Source is not null && terms.Source != message.Attributes["source"]))
        {
            return "The subscription no longer takes events of this type and source.";
        }

        if (message.Attributes.TryGetValue("destination", out var endpoint) && endpoint != terms.Endpoint)
        {
            return "It is addressed to an endpoint that the subscription no longer names.";
        }

        return message.IsStandIn && message.Format != terms.Format
            ? $"It was kept as {message.Format} while the app lacked the subscription's format."
            : null;
    }

    private string? FindViewFault(Message message, string view, Type? model)
    {
        // Where its own view is gone, its outline tells whether this one shows all that it holds.
        var isWider = views.Has(message.View) ? !views.Includes(view, message.View) : message.Outline is null;
        if (isWider)
        {
            return "It was written in a wider view than the subscription now has.";
        }

        return model is null && !views.IsWidest(view)
            ? $"The app has no view rules for this type of event, so only the view '{views.Widest}' gets it."
            : null;
    }

    private string? FindFilterFault(StoredDelivery delivery, KnownSubscription subscription, Type? model)
    {
        var message = delivery.Message;
        var conditions = FilterCondition.AllOf(subscription.Terms);

        // That an event is sent at all would tell the value.
        var hidden = conditions.Find(condition =>
            model is not null && paths.Find(model, condition.Path, subscription.View) == PathState.Hidden);
        if (hidden is not null)
        {
            return $"The view no longer shows {hidden.Path}, which the subscription's filter names.";
        }

        // Format version 1 did not keep what was matched, and only plain JSON can show that it no longer is.
        var isMapped = events.ModelsOf(message.Format ?? subscription.Terms.Format!).Count > 0;
        var unproven = conditions.FindAll(condition => delivery.Matched?.Contains(condition.Digest()) != true);
        if (unproven.Count == 0 || (delivery.Matched is null && (isMapped || !BodyReader.IsJson(message))))
        {
            return null;
        }

        var data = isMapped ? null : bodies.Read(message, model ?? typeof(object), subscription);
        return unproven.Find(condition => !condition.IsMetBy(data)) is { } unmet
            ? $"It does not show the value of {unmet.Path} that the subscription's filter now asks for."
            : null;
    }

    private Clearance Withhold(Message message, KnownSubscription subscription, Type model)
    {
        var mapping = events.ModelsOf(message.Format ?? subscription.Terms.Format!)
            .Find(item => item.Source.IsAssignableFrom(model));
        var outline = message.Outline ?? ReadOutline(message, subscription, mapping?.Target ?? model);
        if (outline is null)
        {
            return new Clearance(message);
        }

        var check = new OutlineCheck(outline, views.Options(subscription.View), members, serializer);
        check.Visit(outline.Data, serializer.GetShape(message.Outline is null ? mapping?.Target ?? model : model));
        check.Visit(outline.Model, serializer.GetShape(mapping?.Target ?? typeof(object)));
        if (check.Withheld.Count == 0)
        {
            return new Clearance(message);
        }

        string[] names = [.. check.Withheld.Values.Distinct()];
        var body = outline.CanBeCut ? new JsonCutter(outline, check.Withheld.Keys).Cut(message.Unpack()) : null;
        return body is null
            ? Clearance.Refuse($"It holds what the view now hides or masks: {string.Join(", ", names)}.")
            : new Clearance(message with { PackedBody = Message.Pack(body) }, Withheld: names);
    }

    private Outline? ReadOutline(Message message, KnownSubscription subscription, Type model)
    {
        if (bodies.Read(message, model, subscription) is not { } data)
        {
            return null;
        }

        var builder = new OutlineBuilder(members, views.Options(subscription.View));
        var top = builder.AddRead(data, serializer.GetShape(model));
        return new Outline { Types = builder.Types, Data = top, Model = [], CanBeCut = BodyReader.IsJson(message) };
    }
}
