namespace Wirefit.Functions;

/// <summary>Everything that a request needs of its policy, with every name already looked up.</summary>
internal sealed class ResolvedPolicy
{
    public required PolicySettings Settings { get; init; }

    public required WireOptions Options { get; init; }

    public required bool IsAboveFirstView { get; init; }

    public required Offer[] Offers { get; init; }

    public required WireFormat[] Readable { get; init; }

    public bool IsForced => Settings.Offered is { IsForced: true };

    public void Authorize(Caller caller)
    {
        foreach (var roles in Settings.Requirements)
        {
            if (!caller.IsAuthenticated)
            {
                throw new ProblemException(Problem.Unauthorized("This route needs credentials."));
            }

            if (roles.Length > 0 && !Array.Exists(roles, caller.IsInRole))
            {
                throw new ProblemException(Problem.Forbidden($"This route needs the role {string.Join(" or ", roles)}."));
            }
        }
    }
}
