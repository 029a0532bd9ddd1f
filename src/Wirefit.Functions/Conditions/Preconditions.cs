namespace Wirefit.Functions;

/// <summary>
/// A write's <c>If-Match</c> and <c>If-None-Match</c>. Take it as a parameter, and check it against the item before changing it.
/// A write that takes neither this nor an <see cref="Update{T}"/> answers a conditional request with 412, rather than ignore the condition.
/// </summary>
public sealed class Preconditions
{
    private readonly WireSerializer _serializer;
    private readonly WireOptions _options;
    private readonly string? _ifMatch;
    private readonly string? _ifNoneMatch;

    internal Preconditions(HttpExchange http, WireSerializer serializer, WireOptions options)
    {
        _serializer = serializer;
        _options = options;
        if (!http.IsSafe)
        {
            _ifMatch = http.Header("If-Match");
            _ifNoneMatch = http.Header("If-None-Match");
        }
    }

    internal bool IsEmpty => _ifMatch is null && _ifNoneMatch is null;

    /// <summary>Answers 412 unless the conditions hold.</summary>
    /// <param name="current">The model that a GET of this address would return now, or null when there is none.</param>
    /// <exception cref="ProblemException">A condition does not hold.</exception>
    public void Check(object? current)
    {
        if (IsEmpty)
        {
            return;
        }

        var state = current is null ? null : EntityTags.State(current, _serializer, _options);
        var lacksRequired = _ifMatch is not null && !Names(_ifMatch, state, allowsWeak: false);
        var hasForbidden = _ifNoneMatch is not null && Names(_ifNoneMatch, state, allowsWeak: true);
        if (lacksRequired || hasForbidden)
        {
            throw EntityTags.Stale();
        }
    }

    private static bool Names(string header, string? state, bool allowsWeak) =>
        state is not null && EntityTags.HasState(header, state, allowsWeak);
}
