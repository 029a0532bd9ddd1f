namespace Wirefit.Events;

/// <summary>How the app's views relate, and the options that events are written with.</summary>
internal sealed class EventViews(WireSerializer serializer)
{
    public string First => serializer.Views[0];

    /// <summary>The view that gets data and attributes for which there are no rules.</summary>
    public string Widest => serializer.Views[^1];

    public IEnumerable<string> Names => serializer.Views;

    public bool Has(string view) => serializer.Views.Contains(view);

    public bool Includes(string wider, string narrower) =>
        serializer.Views.SkipWhile(view => view != narrower).Contains(wider);

    public bool IsWidest(string view) => Includes(view, Widest);

    public WireOptions Options(string view) => new(Has(view) ? view : First);
}
