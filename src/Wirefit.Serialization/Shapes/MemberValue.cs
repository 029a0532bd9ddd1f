namespace Wirefit.Serialization;

/// <summary>A value for a member. The default means "none given", which differs from null.</summary>
internal struct MemberValue(object? value)
{
    public bool IsSet { get; } = true;

    public object? Value { get; } = value;

    /// <summary>Whether it is the stored value, which the update keeps.</summary>
    public bool IsKept { get; init; }

    /// <summary>Where input named the member, even where that sets nothing. Null when it did not.</summary>
    public TextPosition? SentAt { get; set; }
}
