using System.ComponentModel.DataAnnotations;

namespace Wirefit.Functions;

/// <summary>Which page of a list to return. Take it as a <c>[Query]</c> parameter.</summary>
/// <param name="Limit">The most items to return, up to 1,000.</param>
/// <param name="Cursor">Where to start, from the previous page's Link header.</param>
[Visible(ViewRules.AllViews)]
public sealed record PageRequest([Range(1, 1000)] int Limit = 100, [RegularExpression("[A-Za-z0-9_.-]{1,128}", ErrorMessage = "Use the cursor in a Link header.")] string? Cursor = null)
{
    /// <summary>Takes one page from items that start at the cursor, reading one more to learn whether a next page exists.</summary>
    /// <param name="items">The items, in order.</param>
    /// <param name="cursorOf">The cursor at which a page starts with an item.</param>
    /// <param name="cancellationToken">Stops the reading.</param>
    public async Task<Page<T>> TakeAsync<T>(IAsyncEnumerable<T> items, Func<T, string> cursorOf, CancellationToken cancellationToken = default)
    {
        var taken = await items.Take(Limit + 1).ToListAsync(cancellationToken);
        if (taken.Count <= Limit)
        {
            return new Page<T>(taken, null);
        }

        var next = taken[Limit];
        var source = new CursorSource((serializer, options) => cursorOf(serializer.Redact(next, options)));
        return new Page<T>(taken[..Limit], cursorOf(next)) { CursorSource = source };
    }
}

/// <summary>One page of a list.</summary>
/// <param name="Items">The items.</param>
/// <param name="NextCursor">Where the next page starts, or null on the last.</param>
public sealed record Page<T>(IReadOnlyList<T> Items, string? NextCursor)
{
    /// <summary>See <see cref="Reply.HasPublicCursor"/>.</summary>
    public bool HasPublicCursor { get; init; }

    internal CursorSource? CursorSource { get; init; }

    /// <summary>The items as a plain array, with a <c>Link</c> to the next page.</summary>
    public Reply<IReadOnlyList<T>> ToReply() => Reply.Ok(Items) with
    {
        NextCursor = NextCursor,
        HasPublicCursor = HasPublicCursor,
        CursorSource = CursorSource,
    };
}
