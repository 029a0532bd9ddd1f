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

    /// <summary>Makes one from the headers' values, as a unit test does.</summary>
    /// <param name="ifMatch">The <c>If-Match</c> header, or null.</param>
    /// <param name="ifNoneMatch">The <c>If-None-Match</c> header, or null.</param>
    /// <param name="serializer">Has the app's rules.</param>
    /// <param name="options">The caller's view.</param>
    public Preconditions(string? ifMatch, string? ifNoneMatch, WireSerializer serializer, WireOptions options)
    {
        _ifMatch = ifMatch;
        _ifNoneMatch = ifNoneMatch;
        _serializer = serializer;
        _options = options;
    }

    /// <summary>Those of a request without conditions.</summary>
    public static Preconditions None { get; } = new(null, null, null!, null!);

    internal bool IsEmpty => _ifMatch is null && _ifNoneMatch is null;

    /// <summary>Those of a client that read this model and sent its ETag as <c>If-Match</c>, for a unit test.</summary>
    public static Preconditions IfMatch(object seen, WireSerializer serializer, WireOptions options)
    {
        var tag = EntityTags.Create(EntityTags.State(seen, serializer, options), [], variant: "");
        return new(tag, null, serializer, options);
    }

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

    internal static Preconditions Of(HttpExchange http, WireSerializer serializer, WireOptions options) =>
        http.IsSafe ? None : new(http.Header("If-Match"), http.Header("If-None-Match"), serializer, options);

    private static bool Names(string header, string? state, bool allowsWeak) =>
        state is not null && EntityTags.HasState(header, state, allowsWeak);
}
