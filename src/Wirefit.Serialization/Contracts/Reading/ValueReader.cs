namespace Wirefit.Serialization;

/// <summary>Reads single values: an element's attributes, and its text.</summary>
internal readonly struct ValueReader(XmlCursor xml, ReadFaults faults)
{
    public static void Set(ContractNode node, WireNode value, ReadScope scope, ReadFaults faults, XmlName? attribute = null)
    {
        var isType = node.Role == MemberRole.TypeName;
        if (!(isType ? value is not WireValue { Text: { } name } || scope.TrySetType(name) : scope.TrySet(node, value)))
        {
            faults.Report(node, IgnoreModes.Invalid, isType ? "This is not a known type." : "The value differs from an earlier one for the same member.", value.Position, Step(attribute));
        }

        scope.Imply(node, value.Position);
    }

    /// <summary>True when they mark the element as nil.</summary>
    public bool ReadAttributes(ContractNode element, ReadScope scope)
    {
        faults.CountValues(xml.Attributes.Count, xml.Position);

        // The type decides which members there are, so it is read first.
        if (element.Attributes.Find(node => node.Role == MemberRole.TypeName) is { } type && xml.GetAttribute(type.LocalName, type.Namespace) is { } typeName)
        {
            Read(type, typeName, scope, xml.Position, new XmlName(type.Name, type.Prefix, type.LocalName));
        }

        var isNil = false;
        foreach (var (name, space, value, position) in xml.Attributes)
        {
            var node = Match(element, name.Local, space, scope);
            var isInstance = space == XmlSource.InstanceNamespace;
            if (node?.IsNilMarker ?? (isInstance && name.Local == "nil"))
            {
                var isTrue = value == node?.Constant || value is "true" or "1";
                faults.Report(element, IgnoreModes.Invalid, "Expected true or false.", position, Step(name), unless: isTrue || value is "false" or "0");
                isNil |= isTrue;
            }
            else if (node is null)
            {
                var isPlumbing = space == XmlSource.XmlnsNamespace || (isInstance && name.Local is "schemaLocation" or "noNamespaceSchemaLocation");
                faults.Report(element, IgnoreModes.Unknown, "The contract has no such attribute.", position, Step(name), unless: isPlumbing);
            }
            else if (node is { Declares: null, Role: not MemberRole.TypeName })
            {
                Read(node, value, scope, position, name);
            }
        }

        return isNil;
    }

    public void Read(ContractNode node, string text, ReadScope scope, TextPosition position, XmlName? attribute = null)
    {
        if (node.IsIgnored || node.Member is null)
        {
            if (!node.IsIgnored && !IsConstant(node, text))
            {
                faults.Report(node, IgnoreModes.Invalid, $"Expected the constant '{node.Constant}'.", position, Step(attribute));
            }

            return;
        }

        var isEmpty = node.Codec == ValueCodec.Text ? text.Length == 0 : string.IsNullOrWhiteSpace(text);
        if ((isEmpty && node.Null == NullMode.Empty ? new WireValue(WireValueKind.Null, null) { Position = position } : TryRead(node, text, position)) is { } value)
        {
            Set(node, value, scope, faults, attribute);
        }
        else
        {
            // An element that has only its attributes leaves its text out.
            var isLeftOut = isEmpty && node is { Kind: NodeKind.Text, Role: not MemberRole.Self };
            faults.Report(node, IgnoreModes.Invalid, $"Expected {node.Codec.Expected}.", position, Step(attribute), unless: isLeftOut);
        }
    }

    /// <summary>Null when the text does not fit.</summary>
    public WireValue? TryRead(ContractNode node, string text, TextPosition position) =>
        node.Codec.Read(text, xml) is var (kind, value) ? new WireValue(kind, value) { Position = position } : null;

    private static string? Step(XmlName? attribute) => attribute is null ? null : $"@{attribute.Full}";

    // One that names its namespace wins over one that takes any.
    private static ContractNode? Match(ContractNode element, string localName, string space, ReadScope scope)
    {
        ContractNode? found = null;
        foreach (var node in element.Attributes)
        {
            if (node.LocalName == localName && (node.Namespace == space ? found?.Namespace is null : node.Namespace is null && found is null) && scope.Knows(node))
            {
                found = node;
            }
        }

        return found;
    }

    // A sender may use another prefix in a type's name, and may keep its schemas elsewhere.
    private static bool IsConstant(ContractNode node, string text) => text.Trim() == node.Constant!.Trim()
        || (node.Namespace == XmlSource.InstanceNamespace && (node.LocalName != "type" || text.Split(':')[^1] == node.Constant.Split(':')[^1]));
}
