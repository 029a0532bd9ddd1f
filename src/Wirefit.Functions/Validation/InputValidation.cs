using Microsoft.Extensions.DependencyInjection;

namespace Wirefit.Functions;

/// <summary>The app's validators for one type, in one invocation.</summary>
internal sealed class InputValidation(Type type, IEnumerable<IInputValidator> validators)
{
    private readonly IInputValidator[] _validators = [.. validators.Where(validator => validator.CanValidate(type))];

    public bool IsEmpty => _validators.Length == 0;

    public static InputValidation For(Type type, IServiceProvider services) =>
        new(type, services.GetServices<IInputValidator>());

    /// <exception cref="InputException">The input does not fit or is invalid.</exception>
    public async ValueTask<object> BindAsync(WireInput input, object? current, CancellationToken cancellationToken) =>
        IsEmpty ? input.Bind(current) : (await PrepareAsync(input, current, cancellationToken)).Model;

    /// <exception cref="InputException">The input does not fit or is invalid.</exception>
    public async ValueTask<PreparedInput> PrepareAsync(
        WireInput input, object? current, CancellationToken cancellationToken)
    {
        const int MostErrors = 100;
        var prepared = input.Prepare(current);
        List<InputError> errors = [];
        foreach (var validator in _validators)
        {
            var shown = new InputToValidate(prepared.Shown, type, path => prepared.Describe(path, "") is not null);
            var found = await validator.ValidateAsync(shown, cancellationToken);
            errors.AddRange(found.Select(error => prepared.Describe(error.Path, error.Message)).OfType<InputError>());
        }

        return errors is [] ? prepared : throw new InputException(InputFailure.Invalid, [.. errors.Take(MostErrors)]);
    }
}
