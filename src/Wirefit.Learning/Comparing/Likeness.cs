namespace Wirefit.Learning;

/// <summary>How closely two messages agree, from the closest.</summary>
public enum Likeness
{
    /// <summary>They have the same bytes.</summary>
    Identical,

    /// <summary>They say the same, and differ in layout, comments or encoding.</summary>
    Equivalent,

    /// <summary>They say different things.</summary>
    Different,
}
