namespace Wirefit.Serialization;

/// <summary>What a single value is, as far as its format tells.</summary>
public enum WireValueKind
{
    /// <summary>No value.</summary>
    Null,

    /// <summary>Text, which includes dates, ids and enum names.</summary>
    Text,

    /// <summary>A number, spelled as in JSON.</summary>
    Number,

    /// <summary><c>true</c> or <c>false</c>.</summary>
    Boolean,

    /// <summary>Text from a format without types, such as XML or CSV. The member it binds to decides.</summary>
    Untyped,
}
