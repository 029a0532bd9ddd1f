namespace Wirefit.Serialization;

/// <summary>How names, dates and nulls are spelled. The default leaves each to the format.</summary>
/// <param name="Naming">How member names are spelled.</param>
/// <param name="Dates">How <see cref="DateTime"/> and <see cref="DateTimeOffset"/> values are spelled.</param>
/// <param name="Nulls">Whether a visible member that is null is written.</param>
public readonly record struct WireStyle(NameStyle Naming = default, DateStyle Dates = default, NullStyle Nulls = default);

/// <summary>How member names are spelled.</summary>
public enum NameStyle
{
    /// <summary>The format's own: camelCase in JSON, as declared elsewhere.</summary>
    Default,

    /// <summary>As in the source code: <c>CompanyName</c>.</summary>
    AsDeclared,

    /// <summary><c>companyName</c></summary>
    CamelCase,

    /// <summary><c>company_name</c></summary>
    SnakeCase,

    /// <summary><c>company-name</c></summary>
    KebabCase,
}

/// <summary>How instants are spelled. The machine's time zone and culture never show.</summary>
public enum DateStyle
{
    /// <summary>The format's own: ISO 8601 in JSON and XML.</summary>
    Default,

    /// <summary><c>2014-08-27T14:30:23.123Z</c></summary>
    Iso8601,

    /// <summary>A number of seconds since 1970.</summary>
    UnixSeconds,

    /// <summary>A number of milliseconds since 1970.</summary>
    UnixMilliseconds,

    /// <summary><c>Wed, 27 Aug 2014 14:30:23 GMT</c></summary>
    Rfc1123,
}

/// <summary>Whether a visible member that is null is written. A hidden member never is.</summary>
public enum NullStyle
{
    /// <summary>The format's own, which for the built-in formats is to omit.</summary>
    Default,

    /// <summary>Leave the member out.</summary>
    Omit,

    /// <summary>Write <c>null</c>, or in XML a nil element.</summary>
    Write,
}
