namespace Wirefit.Functions;

/// <summary>The policies that cover one function or path, from the app's down to the most specific.</summary>
internal sealed class PolicyStack
{
    private readonly bool _isAdoptable;

    /// <param name="layers">The policies.</param>
    /// <param name="isAdoptable">Whether what they cover is the app's own code, which may have clients already.</param>
    public PolicyStack(IEnumerable<RoutePolicy?> layers, bool isAdoptable)
    {
        _isAdoptable = isAdoptable;
        Layers = [.. layers.OfType<RoutePolicy>()];
        Unconditional = Layers.Aggregate(new PolicySettings(), Enter);
        Bypasses = Layers.LastOrDefault(layer => layer.Settings.Bypasses || layer.OptsIn)?.Settings.Bypasses == true;
    }

    public IReadOnlyList<RoutePolicy> Layers { get; }

    /// <summary>The settings when no condition holds.</summary>
    public PolicySettings Unconditional { get; }

    /// <summary>Whether a level says to bypass, and no more specific one states a policy.</summary>
    public bool Bypasses { get; }

    /// <summary>The same with one more level, the most specific.</summary>
    public PolicyStack With(RoutePolicy layer) => new([.. Layers, layer], _isAdoptable);

    /// <summary>The settings for every way that the conditions can fall, in the order that <see cref="PolicySet.Select"/> counts them.</summary>
    public List<PolicySettings> Variants() => Layers.Aggregate(new List<PolicySettings> { new() }, (variants, layer) =>
    [
        .. variants.Select(settings => Enter(settings, layer))
            .SelectMany(settings => layer.Branches.Select(branch => settings.Then(branch.Policy.Settings)).Prepend(settings)),
    ]);

    private PolicySettings Enter(PolicySettings outer, RoutePolicy layer)
    {
        // A level that states a view gets that view, whatever the levels before it granted.
        var kept = layer.Settings.View is null ? outer : outer with { Grants = [] };
        return kept.Then(_isAdoptable ? layer.Settings : layer.Settings with { Adoption = null });
    }
}
