using System.ComponentModel.DataAnnotations;

namespace Wirefit.Backend;

/// <param name="Limit">The most items to return.</param>
/// <param name="Cursor">Where to start, from the previous page's Link header.</param>
[Visible(Views.Public)]
public sealed record PageRequest([Range(1, 1000)] int Limit = 100, [RegularExpression("[A-Za-z0-9_-]{1,32}", ErrorMessage = "Use the cursor in a Link header.")] string? Cursor = null);

public sealed record Page<T>(IReadOnlyList<T> Items, string? NextCursor)
{
    public Reply<IReadOnlyList<T>> ToReply() => Reply.Ok(Items) with { NextCursor = NextCursor };
}
