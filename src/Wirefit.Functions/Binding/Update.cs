namespace Wirefit.Functions;

/// <summary>A body that replaces a stored model, without touching the members that the caller cannot write. Take it as a parameter.</summary>
public sealed class Update<T>
    where T : class
{
    private readonly WireInput _input;
    private readonly Preconditions _preconditions;

    internal Update(WireInput input, Preconditions preconditions)
    {
        _input = input;
        _preconditions = preconditions;
    }

    /// <summary>Builds and validates a model from the body alone, for when the body itself says which stored one it replaces.</summary>
    /// <exception cref="InputException">The body does not fit or is invalid: a 400.</exception>
    public T AsNew() => (T)_input.Bind();

    /// <summary>
    /// Checks the request's preconditions, then builds and validates the replacement. Members that the caller cannot write
    /// keep their values, as does a masked one sent back unchanged. It may be called again, as after a conflict.
    /// </summary>
    /// <param name="current">The stored model, which is not changed; or null when there is none.</param>
    /// <exception cref="InputException">The body does not fit or is invalid: a 400.</exception>
    /// <exception cref="ProblemException">A precondition does not hold: a 412.</exception>
    public T ApplyTo(T? current)
    {
        _preconditions.Check(current);
        return (T)_input.Bind(current);
    }
}
