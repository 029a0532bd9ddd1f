using System.Globalization;

namespace Wirefit.Serialization;

internal sealed class StringShape() : ScalarShape<string>("string", "text")
{
    public override object? Parse(ScalarText input, DateStyle dates) => input.IsTextual ? input.Text : null;

    // Strings are the most common value, so they skip the generic path.
    public override void Write(object value, ScalarWriter writer, DateStyle dates) => writer.Text((string)value);

    protected override void Format(string value, ScalarWriter writer, DateStyle dates) => writer.Text(value);
}

/// <summary>A type that converts to and from text by two functions.</summary>
internal sealed class TextShape<T>(string name, string expected, Func<T, string> format, Func<string, T> parse, bool isTyped = false)
    : ScalarShape<T>(name, expected)
    where T : notnull
{
    public override object? Parse(ScalarText input, DateStyle dates)
    {
        try
        {
            return input.IsTextual ? parse(input.Text) : null;
        }
        catch (Exception exception) when (exception is FormatException or OverflowException or ArgumentException)
        {
            return null;
        }
    }

    protected override bool IsTyped(DateStyle dates) => isTyped;

    protected override void Format(T value, ScalarWriter writer, DateStyle dates)
    {
        if (writer.Wants == ScalarDetail.Origin)
        {
            writer.ExpectOrigin(value);
        }

        writer.Text(format(value));
    }
}

/// <summary>A struct that formats itself as short ASCII text.</summary>
internal sealed class FormattedShape<T>(string name, string expected, string pattern, Func<string, T?> parse) : ScalarShape<T>(name, expected)
    where T : struct, IUtf8SpanFormattable
{
    public override object? Parse(ScalarText input, DateStyle dates) =>
        input.IsTextual ? parse(input.Text.Trim()) : null;

    protected override void Format(T value, ScalarWriter writer, DateStyle dates)
    {
        Span<byte> text = stackalloc byte[48];
        _ = value.TryFormat(text, out var length, pattern, CultureInfo.InvariantCulture);
        writer.Literal(text[..length], WireValueKind.Text);
    }
}
