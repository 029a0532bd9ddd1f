namespace Wirefit.Functions;

/// <summary>Makes a page's cursor again from no more than a view shows of the item that it came from.</summary>
internal sealed class CursorSource(Func<WireSerializer, WireOptions, string> fromShown)
{
    /// <summary>Whether the cursor tells this caller nothing that the item itself would not.</summary>
    public bool Shows(string cursor, WireSerializer serializer, WireOptions options)
    {
        try
        {
            return fromShown(serializer, options with { Fields = null }) == cursor;
        }
        catch (Exception)
        {
            // The app's code met a hidden member's default, or the item is no model. Either way it is not shown.
            return false;
        }
    }

    // Where a cursor came from is no part of the value of a page or a reply.
    public override bool Equals(object? obj) => obj is CursorSource;

    public override int GetHashCode() => 0;
}
