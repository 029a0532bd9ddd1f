using System.Xml;

namespace Wirefit.Serialization;

/// <summary>Reads single values: an element's attributes, and its text.</summary>
internal sealed class ValueReader(XmlReader xml, ReadFaults faults)
{
    public static void Set(ContractNode node, WireNode value, ReadScope scope, ReadFaults faults, string? step = null)
    {
        var isSet = node.Member == ContractNode.TypeName ? value is not WireValue { Text: { } name } || scope.TrySetType(name) : scope.TrySet(node.Member!, value);
        faults.Report(node, IgnoreModes.Invalid, node.Member == ContractNode.TypeName ? "This is not a known type." : "The value differs from an earlier one for the same member.", value.Position, step, unless: isSet);
        scope.Imply(node, value.Position);
    }

    /// <summary>True when they mark the element as nil.</summary>
    public bool ReadAttributes(ContractNode element, ReadScope scope)
    {
        if (!xml.HasAttributes)
        {
            return false;
        }

        // The type decides which members there are, so it is read first.
        if (element.Attributes.Find(node => node.Member == ContractNode.TypeName) is { } type && xml.GetAttribute(type.LocalName, type.Namespace) is { } name)
        {
            Read(type, name, scope, XmlSource.Position(xml), $"@{type.Name}");
        }

        var isNil = false;
        while (xml.MoveToNextAttribute())
        {
            var node = element.Attributes.Where(item => item.LocalName == xml.LocalName && (item.Namespace ?? xml.NamespaceURI) == xml.NamespaceURI && scope.Knows(item)).MinBy(item => item.Namespace is null);
            var isInstance = xml.NamespaceURI == XmlSource.InstanceNamespace;
            if (node?.IsNilMarker ?? (isInstance && xml.LocalName == "nil"))
            {
                var isTrue = xml.Value == node?.Constant || xml.Value is "true" or "1";
                faults.Report(element, IgnoreModes.Invalid, "Expected true or false.", XmlSource.Position(xml), $"@{xml.Name}", unless: isTrue || xml.Value is "false" or "0");
                isNil |= isTrue;
            }
            else if (node is null)
            {
                var isPlumbing = xml.NamespaceURI == XmlSource.XmlnsNamespace || (isInstance && xml.LocalName is "schemaLocation" or "noNamespaceSchemaLocation");
                faults.Report(element, IgnoreModes.Unknown, "The contract has no such attribute.", XmlSource.Position(xml), $"@{xml.Name}", unless: isPlumbing);
            }
            else if (node is { Declares: null, Member: not ContractNode.TypeName })
            {
                Read(node, xml.Value, scope, XmlSource.Position(xml), $"@{xml.Name}");
            }
        }

        _ = xml.MoveToElement();
        return isNil;
    }

    public void Read(ContractNode node, string text, ReadScope scope, TextPosition position, string? step = null)
    {
        if (node.IsIgnored || node.Member is null)
        {
            faults.Report(node, IgnoreModes.Invalid, $"Expected the constant '{node.Constant}'.", position, step, unless: node.IsIgnored || IsConstant(node, text));
            return;
        }

        var isEmpty = node.Codec == ValueCodec.Text ? text.Length == 0 : string.IsNullOrWhiteSpace(text);
        if (isEmpty && node.Null == NullMode.Empty)
        {
            Set(node, new WireValue(WireValueKind.Null, null) { Position = position }, scope, faults, step);
        }
        else if (node.Codec.Read(text, (IXmlNamespaceResolver)xml) is var (kind, value))
        {
            Set(node, new WireValue(kind, value) { Position = position }, scope, faults, step);
        }
        else
        {
            // An element that has only its attributes leaves its text out.
            var isLeftOut = isEmpty && node is { Kind: NodeKind.Text, Member: not ContractNode.Self };
            faults.Report(node, IgnoreModes.Invalid, $"Expected {node.Codec.Expected}.", position, step, unless: isLeftOut);
        }
    }

    // A sender may use another prefix in a type's name, and may keep its schemas elsewhere.
    private static bool IsConstant(ContractNode node, string text) => text.Trim() == node.Constant!.Trim()
        || (node.Namespace == XmlSource.InstanceNamespace && (node.LocalName != "type" || text.Split(':')[^1] == node.Constant.Split(':')[^1]));
}
