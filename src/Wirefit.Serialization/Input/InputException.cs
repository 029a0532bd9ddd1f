namespace Wirefit.Serialization;

/// <summary>Why input was refused.</summary>
public enum InputFailure
{
    /// <summary>It cannot be parsed, or has a member or value that does not fit the model.</summary>
    Malformed,

    /// <summary>It fits the model, but fails its validation.</summary>
    Invalid,

    /// <summary>It is past a size limit.</summary>
    TooLarge,

    /// <summary>Its charset is not known.</summary>
    UnsupportedEncoding,
}

/// <summary>One fault in input. It says where and why, and never repeats a submitted value.</summary>
/// <param name="Path">The place, such as <c>[2].creditLimit</c>; <c>$</c> is the whole input.</param>
/// <param name="Message">What is wrong, with the line and column where they are known.</param>
public sealed record InputError(string Path, string Message);

/// <summary>Input was refused.</summary>
/// <param name="failure">Why.</param>
/// <param name="errors">The faults found.</param>
public sealed class InputException(InputFailure failure, IReadOnlyList<InputError> errors)
    : Exception(string.Join(' ', errors.Select(error => $"{error.Path}: {error.Message}")))
{
    /// <summary>Refuses malformed input for one fault.</summary>
    public InputException(string path, string message)
        : this(InputFailure.Malformed, [new InputError(path, message)])
    {
    }

    /// <summary>Why the input was refused.</summary>
    public InputFailure Failure { get; } = failure;

    /// <summary>The faults found.</summary>
    public IReadOnlyList<InputError> Errors { get; } = errors;
}
