using System.Globalization;

namespace Wirefit.Serialization;

/// <summary>DataContractSerializer writes a <see cref="DateTimeOffset"/> as two elements, which reading joins again.</summary>
internal static class InstantParts
{
    public const string Time = "DateTime";
    public const string Offset = "OffsetMinutes";

    public static WireNode Join(WireObject parts) =>
        IsoDates.ParseInstant(parts.GetText(Time) ?? "", DateStyle.Default) is var (instant, _)
        && int.TryParse(parts.GetText(Offset), CultureInfo.InvariantCulture, out var minutes) && minutes is >= -840 and <= 840
        && (minutes == 0 || instant.UtcDateTime.Year is > 1 and < 9999)
            ? new WireValue(WireValueKind.Text, instant.ToOffset(TimeSpan.FromMinutes(minutes)).ToString("O", CultureInfo.InvariantCulture)) { Position = parts.Position }
            : parts;
}
