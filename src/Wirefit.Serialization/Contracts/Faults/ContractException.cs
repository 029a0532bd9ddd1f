namespace Wirefit.Serialization;

/// <summary>A contract cannot be used.</summary>
/// <param name="faults">Every fault found, each with its file, line and fix.</param>
public sealed class ContractException(IReadOnlyList<string> faults) : Exception(string.Join(Environment.NewLine, faults))
{
    /// <summary>Every fault found, each with its file, line and fix.</summary>
    public IReadOnlyList<string> Faults { get; } = faults;
}
