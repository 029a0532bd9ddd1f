namespace Wirefit.Functions;

/// <summary>Everything that a request needs of its policy, with every name already looked up.</summary>
internal sealed record ResolvedPolicy
{
    public required WireSerializer Serializer { get; init; }

    public required PolicySettings Settings { get; init; }

    public required WireOptions Options { get; init; }

    public required WireOptions ErrorOptions { get; init; }

    public required Offer[] Offers { get; init; }

    public required WireFormat[] Readable { get; init; }

    /// <summary>Whether each kind of result is written as the app's own serializer for that kind would.</summary>
    public bool FollowsApp { get; init; }

    public bool IsAboveFirstView => Options.View != Serializer.Views[0];

    public bool IsAdopted => Settings.Adoption is not null;

    public bool IsForced => Settings.Offered?.IsForced ?? IsAdopted;

    /// <summary>The format of a result that says it is JSON.</summary>
    public WireFormat Json => Array.Find(Offers, offer => offer.IsJson)?.Format ?? Options.Like ?? WireFormat.Json;

    /// <summary>Whether an answer is for this caller alone. Any known caller may own something in it.</summary>
    public bool IsPersonal(Caller caller) => caller.IsAuthenticated || IsAboveFirstView;

    /// <summary>The same, with every view that this request is granted.</summary>
    public ResolvedPolicy For(RequestContext context) => Settings.Grants.Length == 0 ? this : Granting(context);

    public IEnumerable<ResolvedPolicy> WithEachGrant() => Settings.Grants.Select(grant => Widen([grant.View]) with
    {
        Settings = Settings with { Conditions = [.. Settings.Conditions, grant.Description] },
    });

    /// <summary>The types that are sent in a result's place, in one format or in any.</summary>
    public IEnumerable<Type> ModelsFor(Type result, WireFormat? format = null) =>
        Offers.Where(offer => format is null || offer.Format == format).SelectMany(offer => offer.Models).Select(model => model.SentFor(result)).OfType<Type>();

    public Problem? Refusal(Caller caller)
    {
        foreach (var roles in Settings.Requirements)
        {
            if (!caller.IsAuthenticated)
            {
                return Problem.Unauthorized("This route needs credentials.");
            }

            if (roles.Length > 0 && !Array.Exists(roles, caller.IsInRole))
            {
                return Problem.Forbidden($"This route needs the role {string.Join(" or ", roles)}.");
            }
        }

        return null;
    }

    private ResolvedPolicy Granting(RequestContext context)
    {
        string[] granted = [.. Settings.Grants.Where(grant => grant.When(context)).Select(grant => grant.View)];
        return granted.Length == 0 ? this : Widen(granted);
    }

    private ResolvedPolicy Widen(string[] views) => this with
    {
        Options = Options with
        {
            View = Serializer.Combine([Options.View, .. views]),
            Ceiling = Serializer.Combine([Options.Ceiling!, .. views]),
        },
    };
}
