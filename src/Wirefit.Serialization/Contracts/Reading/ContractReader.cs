using System.Text;
using System.Xml;

namespace Wirefit.Serialization;

/// <summary>Reads a document by its contract. Order and prefixes do not matter, and nothing is dropped unless the contract says so.</summary>
internal sealed class ContractReader(ContractNode document, FormatContext context)
{
    /// <summary>Where a list is expected, the contract of one item that comes alone.</summary>
    public ContractNode? OneItem { get; init; }

    /// <param name="input">The document.</param>
    /// <param name="fallback">Its encoding when it names none and is not UTF-8.</param>
    public WireNode Read(ReadOnlySpan<byte> input, Encoding? fallback)
    {
        var charset = context.Charset ?? XmlSource.CredibleEncoding(input);
        try
        {
            var text = input;
            var encoding = TextDecoder.Choose(ref text, charset, fallback);
            using var common = new CommonXmlCursor(new XmlScanner(text, encoding));
            return Read(common, new ReadFaults(context.Limits));
        }
        catch (Exception exception) when (exception is XmlException or DecoderFallbackException)
        {
            return ReadAnyXml(TextDecoder.Decode(input, charset, fallback));
        }
    }

    private WireNode ReadAnyXml(string text)
    {
        var faults = new ReadFaults(context.Limits);
        using var xml = new FullXmlCursor(text);
        try
        {
            return Read(xml, faults);
        }
        catch (XmlException exception)
        {
            // The exception's own text quotes the input.
            throw faults.Fatal(XmlSource.Malformed, new TextPosition(exception.LineNumber, exception.LinePosition));
        }
    }

    private WireNode Read(XmlCursor xml, ReadFaults faults)
    {
        _ = xml.Read();
        var (root, shape) = OneItem?.Plan.Children.Contains(xml.Name.Local) == true ? (OneItem, context.Shape.Item) : (document, context.Shape);
        var position = xml.Position;
        var scope = new ReadScope(context).Start(root, shape, position);
        if (!new ElementReader(xml, faults, context).Start(root, scope).TryReadChild())
        {
            var expected = root.Content.Select(node => node.Namespace is null or "" ? node.LocalName : $"{node.LocalName} in the namespace '{node.Namespace}'");
            throw faults.Fatal($"Expected the root element {string.Join(" or ", expected)}.", position);
        }

        // Reading on is what finds anything after the root.
        _ = xml.Read();
        faults.ThrowIfAny();
        return scope.ToNode();
    }
}
