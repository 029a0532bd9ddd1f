using System.Globalization;
using System.Numerics;

namespace Wirefit.Serialization;

internal sealed class NumberShape<T>(string name, bool isWhole = true)
    : ScalarShape<T>(name, isWhole ? FormattableString.Invariant($"a whole number from {T.MinValue} to {T.MaxValue}") : "a number such as 12.5")
    where T : struct, INumber<T>, IMinMaxValue<T>
{
    public override string JsonType { get; } = isWhole ? "integer" : "number";

    public override object? Parse(ScalarText input, DateStyle dates)
    {
        var isXmlInfinity = input.Text is "INF" or "-INF";
        var text = isXmlInfinity ? input.Text.Replace("INF", "Infinity", StringComparison.Ordinal) : input.Text;

        // Group separators are not allowed: 1,250 means different things in different places.
        if (input.Kind == WireValueKind.Boolean
            || !T.TryParse(text, NumberStyles.Float, CultureInfo.InvariantCulture, out var value))
        {
            return null;
        }

        // Floating-point parsing turns an overflow into infinity.
        return T.IsFinite(value) || !input.Text.AsSpan().ContainsAnyInRange('0', '9') ? value : null;
    }

    protected override void Format(T value, ScalarWriter writer, DateStyle dates)
    {
        Span<byte> text = stackalloc byte[48];
        _ = value.TryFormat(text, out var length, default, CultureInfo.InvariantCulture);

        // JSON has no number for NaN or infinity.
        writer.Literal(text[..length], T.IsFinite(value) ? WireValueKind.Number : WireValueKind.Text);
    }
}
