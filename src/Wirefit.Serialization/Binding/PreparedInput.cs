namespace Wirefit.Serialization;

/// <summary>Input that has been bound, and can now be validated further and applied.</summary>
public sealed class PreparedInput
{
    private readonly ValueBinder _binder;
    private readonly object? _current;

    internal PreparedInput(object model, object? current, ValueBinder binder) =>
        (Model, _current, _binder) = (model, current, binder);

    /// <summary>The new model. The one that it replaces is unchanged.</summary>
    public object Model { get; }

    /// <summary>
    /// The model without the stored values that its sender cannot see. Validate this one, so that no answer gives them
    /// away.
    /// </summary>
    public object Shown => field ??= _binder.Unseen?.TwinOf(Model) ?? Model;

    /// <summary>
    /// Words a validator's finding under the names on the wire. Null if it is about a value that the sender cannot see.
    /// </summary>
    /// <param name="declaredPath">The place as the code names it, such as <c>Lines[0].UnitPrice</c>. Empty for the whole.</param>
    /// <param name="message">What is wrong.</param>
    public InputError? Describe(string declaredPath, string message)
    {
        var path = new InputPath(_binder.Context.Limits);
        var value = (object?)Model;
        foreach (var step in declaredPath.Split(['.', '[', ']'], StringSplitOptions.RemoveEmptyEntries))
        {
            if (!TryStep(step, ref value, path))
            {
                return null;
            }
        }

        return path.Error(message);
    }

    /// <summary>
    /// Copies the changes into the object that was to be replaced, and returns that. Nested objects with the same key, and
    /// collections, stay the same instances, as a tracked entity's must.
    /// </summary>
    /// <exception cref="InvalidOperationException">The input was prepared for a new object.</exception>
    /// <exception cref="InputException">The input is of another subclass than the stored object.</exception>
    public object ApplyInPlace()
    {
        var current = _current ?? throw new InvalidOperationException("There is no stored object to update.");
        new InPlaceUpdate(_binder.Context).Apply(Model, current);
        return current;
    }

    private bool TryStep(string step, ref object? value, InputPath path)
    {
        var context = _binder.Context;
        var shape = value is null ? null : context.Catalog.Behind(value.GetType());
        if (shape is ListShape list
            && int.TryParse(step, System.Globalization.CultureInfo.InvariantCulture, out var index))
        {
            path.Push(index);
            value = list.Items(value!).Cast<object?>().ElementAtOrDefault(index);
            return true;
        }

        if (shape is not ObjectShape model
            || Array.Find(model.Members, member => member.Name == step) is not { } declared)
        {
            path.Push(step);
            value = null;
            return true;
        }

        var shown = model.SoundPartOf(_current is null ? null : value, context.Viewpoint).Of(declared);
        if (shown is null
            || !ObjectShape.Shows(shown, value, context.Call)
            || _binder.Unseen?.Contains(value!, declared) == true)
        {
            return false;
        }

        path.Push(context.GetErrorName(shown));
        value = declared.Get(value!);
        return true;
    }
}
