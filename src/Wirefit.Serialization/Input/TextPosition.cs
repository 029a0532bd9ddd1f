namespace Wirefit.Serialization;

/// <summary>A place in input text, counted from 1. Zero means unknown.</summary>
/// <param name="Line">The line.</param>
/// <param name="Column">The column.</param>
public readonly record struct TextPosition(int Line, int Column = 0)
{
    internal string Append(string message) => (Line, Column) switch
    {
        (0, _) => message,
        (_, 0) => $"{message} (line {Line})",
        _ => $"{message} (line {Line}, column {Column})",
    };
}
