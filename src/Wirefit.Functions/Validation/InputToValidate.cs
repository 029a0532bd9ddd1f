namespace Wirefit.Functions;

/// <summary>What an <see cref="IInputValidator"/> is given.</summary>
/// <param name="model">A twin of the model that holds only what the caller may see, so no error can reveal more.</param>
/// <param name="type">The type that the function declares.</param>
/// <param name="canWrite">Tells whether the caller may write the member at a path.</param>
public sealed class InputToValidate(object model, Type type, Func<string, bool> canWrite)
{
    /// <summary>A twin of the model that holds only what the caller may see, so no error can reveal more.</summary>
    public object Model => model;

    /// <summary>The type that the function declares.</summary>
    public Type Type => type;

    /// <summary>Whether the caller may write a member, such as <c>Lines[0].UnitPrice</c>. Skip the rules of others.</summary>
    public bool CanWrite(string declaredPath) => canWrite(declaredPath);
}
