namespace Wirefit.Functions;

/// <summary>The app is configured wrongly and does not start.</summary>
/// <param name="faults">Every fault found, each with its fix.</param>
public sealed class WirefitStartupException(IReadOnlyList<string> faults)
    : Exception($"Wirefit found {faults.Count} {(faults.Count == 1 ? "fault" : "faults")}:{string.Concat(faults.Select(fault => $"{Environment.NewLine}- {fault}"))}")
{
    /// <summary>Every fault found, each with its fix.</summary>
    public IReadOnlyList<string> Faults { get; } = faults;
}
