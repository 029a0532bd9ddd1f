namespace Wirefit.Serialization;

/// <summary>Makes the model from parsed input. It gives null after it has reported why there is none.</summary>
internal delegate object? RootBinder(ValueBinder binder, object? current, bool merges);

/// <summary>Input that is well-formed but not yet a model, because what it may set can depend on the object that it updates.</summary>
public sealed class WireInput
{
    private readonly RootBinder _bind;
    private readonly FormatContext _context;
    private readonly bool _merges;

    internal WireInput(WireNode data, FormatContext context)
        : this((binder, current, merges) => binder.BindRoot(data, current, merges), context)
    {
    }

    internal WireInput(RootBinder bind, FormatContext context, bool merges = false) =>
        (_bind, _context, _merges) = (bind, context, merges);

    /// <summary>
    /// The same input as a JSON Merge Patch (RFC 7396). A member that it leaves out keeps its value, null clears a member
    /// or removes a map's entry, an object is merged, and a list is replaced.
    /// </summary>
    public WireInput AsMergePatch() => new(_bind, _context, merges: true);

    /// <summary>
    /// Builds and validates a model. Members that the view may write take the input's values, or their defaults
    /// where it has none; the others keep the values they have in <paramref name="current"/>, which is not changed.
    /// </summary>
    /// <param name="current">The object being replaced, or null for a new one.</param>
    /// <exception cref="InputException">The input does not fit or is invalid.</exception>
    public object Bind(object? current = null) => Prepare(current).Model;

    /// <summary>
    /// The same as <see cref="Bind"/>, with what it takes to validate the model further and to apply it in place.
    /// </summary>
    /// <exception cref="InputException">The input does not fit or is invalid.</exception>
    public PreparedInput Prepare(object? current)
    {
        var binder = new ValueBinder(_context) { Unseen = current is null ? null : new UnseenValues(_context) };
        var model = _bind(binder, current, _merges);
        binder.Errors.ThrowIfAny();
        return new PreparedInput(model!, current, binder);
    }
}
