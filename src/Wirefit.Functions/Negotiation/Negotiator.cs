namespace Wirefit.Functions;

/// <summary>Chooses the response's format.</summary>
internal static class Negotiator
{
    /// <summary>The forced format, else the one named by <c>?format=</c>, else the best by <c>Accept</c>. Null when none fits.</summary>
    public static Choice? Choose(ResolvedPolicy policy, HttpExchange http) =>
        (policy.IsForced ? null : Requested(policy, http)) ?? (policy.IsForced || policy.Settings.FallsBack ? Choice.Of(policy.Offers[0]) : null);

    private static Choice? Requested(ResolvedPolicy policy, HttpExchange http)
    {
        if (http.Query("format").ToString() is { Length: > 0 } name)
        {
            return Array.Find(policy.Offers, offer => offer.Format.Name.Equals(name, StringComparison.OrdinalIgnoreCase)) is { } named ? Choice.Of(named) : null;
        }

        return http.Header("Accept") is { } accept and not "*/*" ? ByAccept(policy.Offers, accept) : Choice.Of(policy.Offers[0]);
    }

    public static ProblemException NotAcceptable(ResolvedPolicy policy) =>
        new(new Problem(406, "not_acceptable", $"This route answers in {Describe(policy.Offers.Select(offer => offer.Format))}. Choose one with Accept or ?format=."));

    public static string Describe(IEnumerable<WireFormat> formats) => string.Join(", ", formats.Select(format => $"{format.Name} ({string.Join(", ", format.MediaTypes)})"));

    private static Choice? ByAccept(Offer[] offers, string accept)
    {
        // A header with nothing readable in it asks for nothing.
        if (!new AcceptRanges(accept).MoveNext())
        {
            return Choice.Of(offers[0]);
        }

        Choice? best = null;
        (double Quality, int Specificity) bestRank = default;
        foreach (var offer in offers)
        {
            var (mediaType, specificity, quality) = MostSpecificRange(offer.Format, accept);
            if (quality > 0 && (quality, specificity).CompareTo(bestRank) > 0)
            {
                (best, bestRank) = (new Choice(offer, mediaType), (quality, specificity));
            }
        }

        return best;
    }

    private static (string MediaType, int Specificity, double Quality) MostSpecificRange(WireFormat format, string accept)
    {
        (string MediaType, int Specificity, double Quality) best = default;
        for (var i = 0; i < format.MediaTypes.Count; i++)
        {
            for (var ranges = new AcceptRanges(accept); ranges.MoveNext();)
            {
                var specificity = ranges.Match(format.MediaTypes[i]);
                if (specificity > 0 && (specificity, ranges.Quality).CompareTo((best.Specificity, best.Quality)) > 0)
                {
                    best = (format.MediaTypes[i], specificity, ranges.Quality);
                }
            }
        }

        return best;
    }
}
