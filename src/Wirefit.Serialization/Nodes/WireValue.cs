using System.Globalization;

namespace Wirefit.Serialization;

/// <summary>A single value.</summary>
/// <param name="kind">What it is.</param>
/// <param name="text">Its spelling, in no culture.</param>
public sealed class WireValue(WireValueKind kind, string? text) : WireNode
{
    // Input has a target and output an original, so they share one field. A large input has a million of these objects.
    private readonly object? _behind;

    /// <summary>No value.</summary>
    public static WireValue Null { get; } = new(WireValueKind.Null, null);

    /// <summary>What it is.</summary>
    public WireValueKind Kind { get; } = text is null ? WireValueKind.Null : kind;

    /// <summary>Its spelling, in no culture and in the call's date style.</summary>
    public string? Text { get; } = kind == WireValueKind.Null ? null : text;

    /// <summary>The value as a .NET string, number, date, enum or the like, for a format that has spellings of its own.</summary>
    public object? Value => IsTyped ? Original : Kind switch
    {
        WireValueKind.Boolean => Text == "true",
        WireValueKind.Number when long.TryParse(Text, CultureInfo.InvariantCulture, out var whole) => whole,
        WireValueKind.Number when decimal.TryParse(Text, NumberStyles.AllowLeadingSign | NumberStyles.AllowDecimalPoint, CultureInfo.InvariantCulture, out var exact) => exact,
        WireValueKind.Number => double.Parse(Text!, CultureInfo.InvariantCulture),
        _ => Text,
    };

    /// <summary>The value that was shaped, after any mask.</summary>
    internal object? Original { get => _behind is ScalarShape ? null : _behind; init => _behind = value; }

    /// <summary>The type that the input's element stands for, where the member is only an object.</summary>
    internal ScalarShape? Target { get => _behind as ScalarShape; init => _behind = value; }

    internal bool IsTyped { get; init; }

    /// <summary>A value that is not null, as a scalar type parses it.</summary>
    internal ScalarText ToScalar() => new(Kind, Text!);
}
