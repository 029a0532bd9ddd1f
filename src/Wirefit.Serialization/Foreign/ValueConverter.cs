namespace Wirefit.Serialization;

/// <summary>The user's own way between a value and JSON text.</summary>
/// <param name="Library">The library that it was written for.</param>
/// <param name="Name">What a message calls it.</param>
/// <param name="Write">Gives a value's JSON.</param>
/// <param name="Read">Reads JSON back. It may throw anything.</param>
internal sealed record ValueConverter(
    Library Library, string Name, Func<object, string> Write, Func<string, object?> Read)
{
    /// <summary>
    /// Whether it is only the serializer's usual spelling, which hides nothing and binds no other format.
    /// </summary>
    public bool IsUsual { get; init; }

    /// <summary>
    /// Whatever a converter throws means that the input does not fit, and its text may quote the input.
    /// </summary>
    public static bool IsRefusal(Exception exception) =>
        exception is not (ShapeException or InputException or OutOfMemoryException or OperationCanceledException);

    public bool TryRead(string json, out object? value)
    {
        try
        {
            value = Read(json);
            return true;
        }
        catch (Exception exception) when (IsRefusal(exception))
        {
            value = null;
            return false;
        }
    }
}
