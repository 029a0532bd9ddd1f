namespace Wirefit.Functions;

/// <summary>Asks the serializer what it cannot do with a route's models, in the formats that the route has.</summary>
internal sealed class ModelChecks(WireSerializer serializer, StartupFaults faults)
{
    // Most routes of an app share their models, formats and views.
    private readonly Dictionary<Use, (IReadOnlyList<string> Faults, IReadOnlyList<string> Warnings)> _known = [];

    public void CheckOutput(Type type, PolicySet policies, string owner)
    {
        foreach (var policy in policies.Outcomes)
        {
            Check(type, policy.Offers.Select(offer => offer.Format), policy.Options, forInput: false, owner);
        }
    }

    /// <param name="type">The model.</param>
    /// <param name="only">The one format that it comes in, or null for those of a body.</param>
    /// <param name="policies">The route's policies.</param>
    /// <param name="owner">What the faults are listed under.</param>
    public void CheckInput(Type type, WireFormat? only, PolicySet policies, string owner)
    {
        foreach (var policy in policies.Outcomes)
        {
            Check(type, only is null ? policy.Readable : [only], policy.Options, forInput: true, owner);
        }
    }

    /// <summary>Checks the models that the policy itself brings: its error shape, and those for one format.</summary>
    public void CheckOwnModels(ResolvedPolicy policy, string owner)
    {
        if (policy.Settings.Errors is { } shape)
        {
            Check(shape.Type, policy.Offers.Select(offer => offer.Format), policy.ErrorOptions, forInput: false, owner);
        }

        foreach (var offer in policy.Offers)
        {
            foreach (var model in offer.Models)
            {
                Check(model.Type, [offer.Format], policy.Options, forInput: false, owner);
            }
        }
    }

    /// <summary>Names what is not obeyed of a model that leaves by another way than a route.</summary>
    public void WarnOf(Type type, WireFormat format, string owner)
    {
        foreach (var view in serializer.Views.Concat(serializer.Audiences))
        {
            var options = new WireOptions(view) { Like = format.FollowsSerializer ? format : null };
            faults.Warn(owner, serializer.FindWarnings(type, format, options));
        }
    }

    private void Check(Type type, IEnumerable<WireFormat> formats, WireOptions options, bool forInput, string owner)
    {
        // A route whose formats are all misspelt still has its models checked.
        foreach (var format in formats.DefaultIfEmpty(WireFormat.Json))
        {
            var use = new Use(type, format, options, forInput);
            if (!_known.TryGetValue(use, out var found))
            {
                _known[use] = found = (
                    serializer.FindFaults(type, format, options, forInput),
                    serializer.FindWarnings(type, format, options, forInput));
            }

            faults.Add(owner, found.Faults);
            faults.Warn(owner, found.Warnings);
        }
    }

    private sealed record Use(Type Type, WireFormat Format, WireOptions Options, bool ForInput);
}
