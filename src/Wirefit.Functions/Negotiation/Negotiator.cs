namespace Wirefit.Functions;

/// <summary>Chooses the response's format.</summary>
internal static class Negotiator
{
    /// <summary>The forced format, else the one named by <c>?format=</c>, else the best by <c>Accept</c>. Null when none fits.</summary>
    public static Choice? Choose(ResolvedPolicy policy, HttpExchange http)
    {
        if (policy.IsForced)
        {
            return Choice.Of(policy.Offers[0]);
        }

        return Requested(policy.Offers, http) ?? (policy.Settings.FallsBack ? Choice.Of(policy.Offers[0]) : null);
    }

    public static ProblemException NotAcceptable(Offer[] offers)
    {
        var formats = FormatList.Describe(offers.Select(offer => offer.Format));
        var detail = $"This route answers in {formats}. Choose one with Accept or ?format=.";
        return new(new Problem(406, "not_acceptable", detail));
    }

    private static Choice? Requested(Offer[] offers, HttpExchange http)
    {
        var name = http.Query("format").ToString();
        if (name.Length > 0)
        {
            return ByName(offers, name);
        }

        var accept = http.Header("Accept");
        return accept is null or "*/*" ? Choice.Of(offers[0]) : ByAccept(offers, accept);
    }

    private static Choice? ByName(Offer[] offers, string name)
    {
        var named = Array.Find(offers, offer => offer.Format.Name.Equals(name, StringComparison.OrdinalIgnoreCase));
        return named is null ? null : Choice.Of(named);
    }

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
