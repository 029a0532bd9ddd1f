namespace Wirefit.Serialization;

/// <summary>
/// A value that cannot be written safely: a member without a rule, or a cycle.
/// The message names types and members, never a value, so it is safe to log.
/// </summary>
/// <param name="message">The fault and its fix.</param>
public sealed class ShapeException(string message) : Exception(message)
{
    /// <summary>Whether the data nested too deep, so that it is worth looking for a cycle.</summary>
    internal bool IsTooDeep { get; init; }
}
