using System.Xml;

namespace Wirefit.Serialization;

/// <summary>Reads a document by its contract. Order and prefixes do not matter, and nothing is dropped unless the contract says so.</summary>
internal sealed class ContractReader(ContractNode document, FormatContext context)
{
    /// <summary>Where a list is expected, the contract of one item that comes alone.</summary>
    public ContractNode? OneItem { get; init; }

    public WireNode Read(string text)
    {
        var faults = new ReadFaults(context.Limits);
        using var xml = XmlSource.Open(text);
        try
        {
            _ = xml.MoveToContent();
            var (root, shape) = OneItem?.Children.Contains(xml.LocalName) == true ? (OneItem, context.Shape.Item) : (document, context.Shape);
            var position = XmlSource.Position(xml);
            var scope = new ReadScope(root, shape, context, position);
            if (!new ElementReader(xml, faults, context, root, scope).TryReadChild())
            {
                var expected = root.Content.Select(node => node.Namespace is null or "" ? node.LocalName : $"{node.LocalName} in the namespace '{node.Namespace}'");
                throw faults.Fatal($"Expected the root element {string.Join(" or ", expected)}.", position);
            }

            // Reading on is what finds anything after the root.
            while (xml.Read())
            {
            }

            faults.ThrowIfAny();
            return scope.ToNode();
        }
        catch (XmlException exception)
        {
            // The exception's own text quotes the input.
            throw faults.Fatal(XmlSource.Malformed, new TextPosition(exception.LineNumber, exception.LinePosition));
        }
    }
}
