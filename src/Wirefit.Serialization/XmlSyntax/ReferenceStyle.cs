namespace Wirefit.Serialization;

/// <summary>How a character reference spells its number.</summary>
internal enum ReferenceStyle
{
    Decimal,
    Hex,
    UpperHex,
}
