using System.Collections;
using System.Collections.Concurrent;

namespace Wirefit.Serialization;

/// <summary>A type's members in each named view. A union of views shows what any of its parts shows.</summary>
internal sealed class ViewShapes(ViewShape[] named, ModelMember[] members, ViewOrder order) : IEnumerable<ViewShape>
{
    private ConcurrentDictionary<int, ViewShape>? _unions;

    public ViewShape this[int view] => view < named.Length ? named[view] : (_unions ??= []).GetOrAdd(view, Unite);

    public static string Clash(MemberShape first, MemberShape second) =>
        $"{first.Member.FullName} and {second.Member.FullName} have the same name on the wire. Give one a [WireName].";

    public IEnumerator<ViewShape> GetEnumerator() => named.AsEnumerable().GetEnumerator();

    IEnumerator IEnumerable.GetEnumerator() => GetEnumerator();

    private static MemberShape? Widest(List<MemberShape> shown) => shown
        .OrderBy(member => member.IsMasked)
        .Select(member =>
            shown.Find(other => other.IsWritable) is { } open && !member.IsWritable ? member.WithInputOf(open) : member)
        .FirstOrDefault();

    private ViewShape Unite(int view)
    {
        var parts = order.PartsOf(view).ConvertAll(part => named[part]);
        var shown = members.Select(member => Widest([.. parts.Select(part => part.Of(member)).OfType<MemberShape>()]));
        return new ViewShape(
            [.. shown.OfType<MemberShape>()], (first, second) => throw new ShapeException(Clash(first, second)))
        {
            ShowsAdded = parts.Exists(part => part.ShowsAdded),
        };
    }
}
