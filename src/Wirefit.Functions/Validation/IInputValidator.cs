namespace Wirefit.Functions;

/// <summary>
/// Validates the models that functions take from a body, a form or the query, after their DataAnnotations.
/// Register it as a service of any lifetime. What it finds is a 400 in the error contract.
/// </summary>
public interface IInputValidator
{
    /// <summary>Whether it has rules for this type.</summary>
    bool CanValidate(Type type);

    /// <summary>Lists what is wrong with a model.</summary>
    /// <returns>
    /// Errors whose paths are spelled as in the code, such as <c>Lines[0].UnitPrice</c>, or empty for the whole model.
    /// One for a member that the caller cannot write is dropped.
    /// </returns>
    ValueTask<IReadOnlyList<InputError>> ValidateAsync(InputToValidate input, CancellationToken cancellationToken);
}
