using System.Text;

namespace Wirefit.Functions;

/// <summary>
/// A body that changes a stored model, without touching the members that the caller cannot write. Take it as a parameter.
/// On a PATCH, or as <c>application/merge-patch+json</c>, it is a JSON Merge Patch; otherwise it replaces the model.
/// </summary>
public sealed class Update<T>
    where T : class
{
    private readonly WireInput _input;
    private readonly Preconditions _preconditions;
    private readonly InputValidation _validation;

    /// <summary>Makes one from parsed input, as a unit test does. <see cref="Update"/> has shorter ways.</summary>
    public Update(WireInput input, Preconditions preconditions, params IEnumerable<IInputValidator> validators)
    {
        _input = input;
        _preconditions = preconditions;
        _validation = new InputValidation(typeof(T), validators);
    }

    /// <summary>Builds and validates a model from the body alone, for when the body itself says which stored one it replaces.</summary>
    /// <exception cref="InputException">The body does not fit or is invalid: a 400.</exception>
    public T AsNew() => Wait(() => AsNewAsync());

    /// <summary>The same as <see cref="AsNew"/>, with no thread kept waiting for an <see cref="IInputValidator"/>.</summary>
    public async ValueTask<T> AsNewAsync(CancellationToken cancellationToken = default) =>
        (T)await _validation.BindAsync(_input, current: null, cancellationToken);

    /// <summary>
    /// Checks the request's preconditions, then builds and validates the replacement. Members that the caller cannot write
    /// keep their values, as does a masked one sent back unchanged. It may be called again, as after a conflict.
    /// </summary>
    /// <param name="current">The stored model, which is not changed; or null when there is none.</param>
    /// <exception cref="InputException">The body does not fit or is invalid: a 400.</exception>
    /// <exception cref="ProblemException">A precondition does not hold: a 412.</exception>
    public T ApplyTo(T? current) => Wait(() => ApplyToAsync(current));

    /// <summary>The same as <see cref="ApplyTo"/>, with no thread kept waiting for an <see cref="IInputValidator"/>.</summary>
    public async ValueTask<T> ApplyToAsync(T? current, CancellationToken cancellationToken = default)
    {
        _preconditions.Check(current);
        return (T)await _validation.BindAsync(_input, current, cancellationToken);
    }

    /// <summary>
    /// Checks as <see cref="ApplyTo"/> does, then makes the changes in the model itself, as an entity that EF Core tracks
    /// needs. Its nested objects, collections and keyed items keep their identity. A refusal changes nothing.
    /// </summary>
    /// <returns>The same model.</returns>
    /// <exception cref="InputException">The body does not fit or is invalid: a 400.</exception>
    /// <exception cref="ProblemException">A precondition does not hold: a 412.</exception>
    public T ApplyInPlace(T current) => Wait(() => ApplyInPlaceAsync(current));

    /// <summary>The same as <see cref="ApplyInPlace"/>, with no thread kept waiting for an <see cref="IInputValidator"/>.</summary>
    public async ValueTask<T> ApplyInPlaceAsync(T current, CancellationToken cancellationToken = default)
    {
        ArgumentNullException.ThrowIfNull(current);
        _preconditions.Check(current);
        (await _validation.PrepareAsync(_input, current, cancellationToken)).ApplyInPlace();
        return current;
    }

    private T Wait(Func<ValueTask<T>> apply)
    {
        // Without validators it never waits. With them, it must not need the caller's synchronization context.
        var result = _validation.IsEmpty ? apply().AsTask() : Task.Run(() => apply().AsTask());
        return result.GetAwaiter().GetResult();
    }
}

/// <summary>Makes an <see cref="Update{T}"/> for a unit test.</summary>
public static class Update
{
    /// <summary>The update that a PUT of this JSON gives.</summary>
    /// <param name="json">The body.</param>
    /// <param name="serializer">Has the app's rules.</param>
    /// <param name="options">The caller's view.</param>
    /// <param name="preconditions">The request's conditions. By default, none.</param>
    public static Update<T> FromJson<T>(
        string json, WireSerializer serializer, WireOptions options, Preconditions? preconditions = null)
        where T : class => new(Parse<T>(json, serializer, options), preconditions ?? Preconditions.None);

    /// <summary>The update that a PATCH of this JSON gives.</summary>
    /// <inheritdoc cref="FromJson"/>
    public static Update<T> FromMergePatch<T>(
        string json, WireSerializer serializer, WireOptions options, Preconditions? preconditions = null)
        where T : class => new(Parse<T>(json, serializer, options).AsMergePatch(), preconditions ?? Preconditions.None);

    private static WireInput Parse<T>(string json, WireSerializer serializer, WireOptions options) =>
        serializer.Parse(Encoding.UTF8.GetBytes(json), typeof(T), options.Like ?? WireFormat.Json, options);
}
