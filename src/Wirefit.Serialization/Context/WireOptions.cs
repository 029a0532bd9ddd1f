namespace Wirefit.Serialization;

/// <summary>Who one read or write is for, and how it is spelled.</summary>
/// <param name="View">The view.</param>
public sealed record WireOptions(string View)
{
    /// <summary>The widest view to which a <see cref="TypeRules{T}.RaiseTo"/> rule may raise an object. By default none is raised.</summary>
    public string? Ceiling { get; init; }

    /// <summary>The call that rules, masks and formats are told of. Anonymous by default.</summary>
    public CallContext Call { get; init; } = CallContext.Anonymous;

    /// <summary>How names, dates and nulls are spelled.</summary>
    public WireStyle Style { get; init; }

    /// <summary>The members to write, out of those that the view shows. By default, all.</summary>
    public FieldSelection? Fields { get; init; }
}
