namespace Wirefit.Events;

/// <summary>How the app's views relate, and the options that events are written with.</summary>
internal sealed class EventViews(WirefitApp app, WireSerializer serializer)
{
    public string First => serializer.Views[0];

    public IEnumerable<string> Names => serializer.Views.Concat(serializer.Audiences);

    /// <summary>The union of every view and audience.</summary>
    public string All => field ??= serializer.Combine(Names);

    /// <summary>
    /// The view that gets data and attributes for which there are no rules. Where there are only audiences
    /// beside the first view, that one is everybody's, so it takes all of them.
    /// </summary>
    public string Widest => serializer.Views.Count > 1 ? serializer.Views[^1] : All;

    /// <summary>The app's <c>JsonLike</c> format, whose names and converters then hold for events too.</summary>
    public WireFormat? Like => app.Formats["json"] is { FollowsSerializer: true } json ? json : null;

    public bool Has(string view) => view != ViewRules.AllViews && serializer.HasView(view);

    /// <summary>The one name of a union, whatever the order of its parts.</summary>
    public string Canonical(string view) => Has(view) ? serializer.Combine(view) : view;

    public bool Includes(string wider, string narrower) =>
        Has(wider) && Has(narrower) && serializer.Includes(wider, narrower);

    public bool IsWidest(string view) => Includes(view, Widest);

    public WireOptions Options(string view) => new(view) { Like = Like };
}
