namespace Wirefit.Serialization;

internal sealed class BooleanShape() : ScalarShape<bool>("boolean", "true or false")
{
    public override string JsonType => "boolean";

    public override object? Parse(ScalarText input, DateStyle dates) => input.Kind switch
    {
        WireValueKind.Boolean => input.Text == "true",

        // XML Schema allows the digits, and a ticked checkbox sends "on".
        WireValueKind.Untyped => input.Text.Trim().ToUpperInvariant() switch
        {
            "TRUE" or "1" or "ON" => true,
            "FALSE" or "0" => false,
            _ => null,
        },
        _ => null,
    };

    protected override void Format(bool value, ScalarWriter writer, DateStyle dates) =>
        writer.Literal(value ? "true"u8 : "false"u8, WireValueKind.Boolean);
}
