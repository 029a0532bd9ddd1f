using System.Globalization;
using System.Xml;

namespace Wirefit.Serialization;

/// <summary>The framework types that are one value on the wire, under the names that XmlSerializer gives them.</summary>
internal static class BuiltInScalars
{
    private static readonly CultureInfo Invariant = CultureInfo.InvariantCulture;

    public static ScalarShape? Find(Type type) => type.IsEnum
        ? (ScalarShape)Activator.CreateInstance(typeof(EnumShape<>).MakeGenericType(type))!
        : Type.GetTypeCode(type) switch
        {
            TypeCode.String => new StringShape(),
            TypeCode.Boolean => new BooleanShape(),
            TypeCode.Byte => new NumberShape<byte>("unsignedByte"),
            TypeCode.SByte => new NumberShape<sbyte>("byte"),
            TypeCode.Int16 => new NumberShape<short>("short"),
            TypeCode.UInt16 => new NumberShape<ushort>("unsignedShort"),
            TypeCode.Int32 => new NumberShape<int>("int"),
            TypeCode.UInt32 => new NumberShape<uint>("unsignedInt"),
            TypeCode.Int64 => new NumberShape<long>("long"),
            TypeCode.UInt64 => new NumberShape<ulong>("unsignedLong"),
            TypeCode.Single => new NumberShape<float>("float", isWhole: false),
            TypeCode.Double => new NumberShape<double>("double", isWhole: false),
            TypeCode.Decimal => new NumberShape<decimal>("decimal", isWhole: false),
            TypeCode.DateTime => new DateTimeShape(),
            TypeCode.Char => new TextShape<char>("char", "one character", char.ToString, char.Parse, isTyped: true),
            _ => FindOther(type),
        };

    private static ScalarShape? FindOther(Type type) => type switch
    {
        _ when type == typeof(DateTimeOffset) => new DateTimeOffsetShape(),
        _ when type == typeof(DateOnly) => new FormattedShape<DateOnly>("dateOnly", "a date such as 2001-12-31", "O", IsoDates.ParseDate),
        _ when type == typeof(Guid) => new FormattedShape<Guid>("guid", "a GUID", "D", text => Guid.TryParse(text, out var value) ? value : null),
        _ when type == typeof(TimeOnly) => new FormattedShape<TimeOnly>("timeOnly", "a time such as 14:30:00", "HH:mm:ss.FFFFFFF", IsoDates.ParseTime),
        _ when type == typeof(TimeSpan) => new FormattedShape<TimeSpan>("duration", "a duration such as 1.02:30:00", "c", IsoDates.ParseDuration),
        _ when type == typeof(byte[]) => new TextShape<byte[]>("base64Binary", "Base64 text", Convert.ToBase64String, Convert.FromBase64String, isTyped: true),
        _ when type == typeof(ReadOnlyMemory<byte>) => Base64<ReadOnlyMemory<byte>>(bytes => bytes, bytes => bytes),
        _ when type == typeof(Memory<byte>) => Base64<Memory<byte>>(bytes => bytes, bytes => bytes),
        _ when type == typeof(Uri) => new TextShape<Uri>("anyURI", "a URI", uri => uri.OriginalString, text => new Uri(text, UriKind.RelativeOrAbsolute)),
        _ when type == typeof(Version) => new TextShape<Version>("version", "a version such as 1.2", version => version.ToString(), Version.Parse),
        _ when type.IsAssignableTo(typeof(XmlNode)) => new TextShape<XmlNode>("xml", "no value, because markup cannot be sent in", node => node.OuterXml, _ => throw new FormatException()),
        _ when type == typeof(Half) => new NumberShape<Half>("half", isWhole: false),
        _ when type == typeof(Int128) => new TextShape<Int128>("integer", "a whole number in quotes", value => value.ToString(Invariant), text => Int128.Parse(text, Invariant)),
        _ => null,
    };

    private static TextShape<T> Base64<T>(Func<T, ReadOnlyMemory<byte>> open, Func<byte[], T> wrap)
        where T : notnull =>
        new(
            "base64Binary",
            "Base64 text",
            value => Convert.ToBase64String(open(value).Span),
            text => wrap(Convert.FromBase64String(text)));
}
