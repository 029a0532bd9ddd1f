namespace Wirefit.Serialization;

/// <summary>Input that is well-formed but not yet a model, because what it may set can depend on the object that it updates.</summary>
public sealed class WireInput
{
    private readonly WireNode _data;
    private readonly FormatContext _context;

    internal WireInput(WireNode data, FormatContext context)
    {
        _data = data;
        _context = context;
    }

    /// <summary>
    /// Builds and validates a model. Members that the view may write take the input's values, or their defaults
    /// where it has none; the others keep the values they have in <paramref name="current"/>, which is not changed.
    /// </summary>
    /// <param name="current">The object being replaced, or null for a new one.</param>
    /// <exception cref="InputException">The input does not fit or is invalid.</exception>
    public object Bind(object? current = null) => new ValueBinder(_context).BindRoot(_data, current);
}
