using System.Text;

namespace Wirefit.Serialization;

/// <summary>Cuts from a serializer's text the zeros and nil elements that it wrote for members which the copy lacks.</summary>
internal sealed class PlaceholderCutter(RawDocument document, string emptyEnd, Func<TypeShape, ContractNode> describe)
{
    private readonly List<(int Start, int End, string With)> _cuts = [];

    public string Cut(WireNode data)
    {
        VisitValue(document.Root, data);
        var text = new StringBuilder();
        var at = 0;
        foreach (var (start, end, with) in _cuts.OrderBy(cut => cut.Start).Where(cut => cut.Start >= at))
        {
            text.Append(document.Text, at, start - at).Append(with);
            at = end;
        }

        return text.Append(document.Text, at, document.Text.Length - at).ToString();
    }

    private static bool IsNil(RawElement element) => element.Attributes.Exists(attribute => attribute is { LocalName: "nil", Namespace: XmlSource.InstanceNamespace });

    // A node with a stated namespace goes before one that takes any.
    private static List<ContractNode> Named(RawNamed raw, IEnumerable<ContractNode> candidates) =>
        candidates.Where(node => node.Namespace == raw.Namespace).ToList() is [_, ..] exact ? exact : [.. candidates.Where(node => node.Namespace is null)];

    // By what the value really is, whatever its place declares.
    private void VisitValue(RawElement element, WireNode data)
    {
        if (((data as WireObject)?.Shape ?? (data as WireList)?.Shape) is { } shape)
        {
            Visit(element, describe(shape), data);
        }
    }

    private void Visit(RawElement element, ContractNode node, WireNode data)
    {
        foreach (var attribute in element.Attributes.Where(attribute => attribute.Namespace is not (XmlSource.XmlnsNamespace or XmlSource.InstanceNamespace)))
        {
            if (IsHidden(Named(attribute, node.Attributes.Where(item => item.LocalName == attribute.LocalName)), data))
            {
                _cuts.Add((attribute.Start - attribute.Before.Length, attribute.End, ""));
            }
        }

        Dictionary<string, Queue<WireNode>> lists = [];
        var kept = 0;
        foreach (var piece in element.Content)
        {
            if (piece is RawElement child ? VisitChild(child, node, data, lists) : !((RawText)piece).IsBlank && !IsHidden(node.Content.FindAll(item => item.Kind == NodeKind.Text), data))
            {
                kept++;
            }
            else if (piece is not RawText { IsBlank: true })
            {
                _cuts.Add((piece.Start - ((piece as RawElement)?.Before.Length ?? 0), piece.End, ""));
            }
        }

        if (kept == 0 && element.Content.Exists(piece => piece is not RawText { IsBlank: true }))
        {
            _cuts.Add((element.TagEnd, element.End, emptyEnd));
        }
    }

    /// <summary>Whether the child stays.</summary>
    private bool VisitChild(RawElement child, ContractNode parent, WireNode data, Dictionary<string, Queue<WireNode>> lists)
    {
        var nodes = Named(child, parent.Plan.Children.Find(child.LocalName, likelyPlace: -1).Select(item => item.Element));
        if (IsHidden(nodes, data))
        {
            return false;
        }

        if (!IsNil(child) && nodes.Find(item => Get(data, item) is not null) is { } node && Get(data, node) is { } value)
        {
            // A null item is written as nil or not at all, so only the others are paired.
            var items = node.Repeat == Repeat.One ? null : lists.GetValueOrDefault(node.Member!) ?? (lists[node.Member!] = new(value switch
            {
                WireList list => list.Items.Where(item => item is not WireValue { Kind: WireValueKind.Null }),
                WireObject map => map.Members.Select(entry => entry.Value),
                _ => [],
            }));
            if (items is not null && !items.TryDequeue(out value))
            {
                return true;
            }

            if (node.Repeat == Repeat.Map)
            {
                Visit(child, node, value);
            }
            else
            {
                VisitValue(child, value);
            }
        }

        return true;
    }

    private static bool IsHidden(List<ContractNode> nodes, WireNode data) => data is WireObject { Shape: ObjectShape } && nodes.Count > 0 && nodes.TrueForAll(node => Get(data, node) is null);

    /// <summary>What a node binds, or null when that is hidden.</summary>
    private static WireNode? Get(WireNode data, ContractNode node) => node.Role != MemberRole.Member ? data : (data as WireObject)?.Members
        .FirstOrDefault(member => member.Source is { } source ? source.DeclaredName.Equals(node.Member, StringComparison.OrdinalIgnoreCase) : member.Name == node.Member).Value;
}
