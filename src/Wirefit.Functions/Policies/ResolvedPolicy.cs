namespace Wirefit.Functions;

/// <summary>Everything that a request needs of its policy, with every name already looked up.</summary>
internal sealed class ResolvedPolicy
{
    public required PolicySettings Settings { get; init; }

    public required WireOptions Options { get; init; }

    public required WireOptions ErrorOptions { get; init; }

    public required bool IsAboveFirstView { get; init; }

    public required Offer[] Offers { get; init; }

    public required WireFormat[] Readable { get; init; }

    public bool IsForced => Settings.Offered is { IsForced: true };

    /// <summary>The types that are sent in a result's place, in one format or in any.</summary>
    public IEnumerable<Type> ModelsFor(Type result, WireFormat? format = null) =>
        Offers.Where(offer => format is null || offer.Format == format).SelectMany(offer => offer.Models).Select(model => model.SentFor(result)).OfType<Type>();

    public void Authorize(Caller caller)
    {
        if (Refusal(caller) is { } problem)
        {
            throw new ProblemException(problem);
        }
    }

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
}
