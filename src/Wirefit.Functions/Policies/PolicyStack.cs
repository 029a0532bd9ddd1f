namespace Wirefit.Functions;

/// <summary>The policies that cover one function or path, from the app's down to the most specific.</summary>
internal sealed class PolicyStack
{
    public PolicyStack(IEnumerable<RoutePolicy?> layers)
    {
        Layers = [.. layers.OfType<RoutePolicy>()];
        Unconditional = Layers.Aggregate(new PolicySettings(), (settings, layer) => settings.Then(layer.Settings));
    }

    public IReadOnlyList<RoutePolicy> Layers { get; }

    /// <summary>The settings when no condition holds.</summary>
    public PolicySettings Unconditional { get; }

    /// <summary>The settings for every way that the conditions can fall, in the order that <see cref="PolicySet.Select"/> counts them.</summary>
    public List<PolicySettings> Variants() => Layers.Aggregate(new List<PolicySettings> { new() }, (variants, layer) =>
    [
        .. variants.Select(settings => settings.Then(layer.Settings))
            .SelectMany(settings => layer.Branches.Select(branch => settings.Then(branch.Policy.Settings)).Prepend(settings)),
    ]);
}
