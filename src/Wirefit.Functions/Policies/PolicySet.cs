namespace Wirefit.Functions;

/// <summary>A route's policy for each way that its conditions can fall, all resolved at start-up.</summary>
internal sealed class PolicySet(PolicyStack stack, Func<PolicySettings, ResolvedPolicy> resolve)
{
    private readonly Func<RequestContext, bool>[][] _conditions =
        [.. stack.Layers.Where(layer => layer.Branches.Count > 0).Select(layer => layer.Branches.Select(branch => branch.When).ToArray())];

    public IReadOnlyList<ResolvedPolicy> Variants { get; } = [.. stack.Variants().Select(resolve)];

    /// <summary>The policy when no condition holds, which also words errors that come before the caller is known.</summary>
    public ResolvedPolicy Unconditional => Variants[0];

    /// <summary>Each variant alone, and with each of its grants. A caller with several is shown their union.</summary>
    public IEnumerable<ResolvedPolicy> Outcomes =>
        Variants.SelectMany(policy => policy.WithEachGrant().Prepend(policy));

    /// <summary>Whether two requests for the same address can get different views.</summary>
    public bool DependsOnRequest =>
        Variants is not [{ Settings.Grants: [] } only] || only.Options.Ceiling != only.Options.View;

    public ResolvedPolicy Select(RequestContext context)
    {
        var index = 0;
        foreach (var layer in _conditions)
        {
            var branch = 0;
            while (branch < layer.Length && !layer[branch](context))
            {
                branch++;
            }

            // Zero stands for "none held".
            index = (index * (layer.Length + 1)) + ((branch + 1) % (layer.Length + 1));
        }

        return Variants[index].For(context);
    }
}
