namespace Wirefit.Serialization;

/// <summary>Collects the faults of one input, so that a caller can mend them all in one go.</summary>
internal sealed class BindingErrors(WireLimits limits)
{
    private const int MostReported = 100;

    private readonly List<InputError> _errors = [];
    private InputFailure _failure = InputFailure.Invalid;

    public InputPath Path { get; } = new(limits);

    public int Count => _errors.Count;

    public void Malformed(string message, TextPosition at)
    {
        _failure = InputFailure.Malformed;
        Invalid(message, at);
    }

    public void Malformed(string member, string message, TextPosition at)
    {
        Path.Push(member);
        Malformed(message, at);
        Path.Pop();
    }

    public void Invalid(string message, TextPosition at)
    {
        _errors.Add(Path.Error(message, at));
        if (_errors.Count == MostReported)
        {
            ThrowIfAny();
        }
    }

    public void Invalid(string member, string message, TextPosition at)
    {
        Path.Push(member);
        Invalid(message, at);
        Path.Pop();
    }

    public void ThrowIfAny()
    {
        if (_errors.Count > 0)
        {
            throw new InputException(_failure, _errors);
        }
    }
}
