using System.Collections.Immutable;

namespace Wirefit.Serialization;

/// <summary>Finishes a parsed tree: resolves prefixes, spells out the shorthands, and finds lines that make no sense where they stand.</summary>
internal sealed class TreeResolver(ContractLayout layout, Action<int, Action> attempt)
{
    private static readonly ImmutableDictionary<string, string> Predefined = ImmutableDictionary<string, string>.Empty
        .Add("", "").Add("xml", XmlSource.XmlNamespace).Add("xmlns", XmlSource.XmlnsNamespace);

    private readonly HashSet<List<ContractNode>> _resolved = [];

    public void Resolve(ContractNode document)
    {
        document.Ignore = layout.Ignore;
        attempt(1, () => Require(document.Content.Count > 0, "The contract has no root element. Add a line with its name after the settings."));
        foreach (var root in document.Attributes.Concat(document.Content))
        {
            attempt(root.Line, () =>
            {
                Require(root is { Kind: NodeKind.Element, Repeat: Repeat.One }, "A root is one element. Indent this line under the root.");
                Require(document.Content.Count == 1 || root.Member is not null, "There are several roots. Indent this line, or bind each root to a member of its own.");
            });
            root.Always |= root.Member is null;
            Resolve(root, document, Predefined);
        }
    }

    private static void Require(bool holds, string message)
    {
        if (!holds)
        {
            throw new ContractFault(message);
        }
    }

    private static string Lookup(ImmutableDictionary<string, string> scope, string prefix) =>
        scope.GetValueOrDefault(prefix) ?? throw new ContractFault($"The prefix '{prefix}' is not declared. Add @xmlns:{prefix} = \"its namespace\" under this element or one above it.");

    private static ImmutableDictionary<string, string> Declare(ImmutableDictionary<string, string> scope, IEnumerable<ContractNode> attributes) =>
        scope.SetItems(attributes.Where(item => item is { Declares: not null, Constant: not null }).Select(item => KeyValuePair.Create(item.Declares!, item.Constant!)));

    private void Resolve(ContractNode node, ContractNode parent, ImmutableDictionary<string, string> scope)
    {
        var isLike = !_resolved.Add(node.Content);
        var own = Declare(scope, node.Attributes);
        attempt(node.Line, () =>
        {
            Check(node, parent, isLike);
            node.Namespace = node.Kind == NodeKind.Element || node.Prefix.Length > 0 ? Lookup(own, node.Prefix) : node.Name == "xmlns" ? XmlSource.XmlnsNamespace : "";
            if (node.Codec is QNameCodec name)
            {
                name.Namespace = Lookup(own, name.Prefix);
            }

            if (node.Kind == NodeKind.Element && !isLike)
            {
                SpellOut(node, own);
            }
        });
        if (isLike)
        {
            return;
        }

        own = Declare(scope, node.Attributes);
        node.Attributes.ForEach(attribute => Resolve(attribute, node, own));

        // A declaration that is not always written cannot serve the elements inside.
        var inherited = Declare(scope, node.Attributes.Where(attribute => attribute.When is Presence.Always or Presence.Value));
        node.Content.ForEach(child => Resolve(child, node, child.Kind == NodeKind.Text ? own : inherited));
    }

    private void Check(ContractNode node, ContractNode parent, bool isLike)
    {
        var isWildcard = node is { Kind: NodeKind.Element, LocalName: ContractNode.AnyName };
        if (node.Kind is NodeKind.Element or NodeKind.Attribute)
        {
            Require((isWildcard || XmlCharacters.IsName(node.LocalName)) && (node.Name == node.LocalName || XmlCharacters.IsName(node.Prefix)), $"'{node.Name}' is not an XML name. Write an element as Name, an attribute as @name and text as text().");
            Require(node.Name.EnumerateRunes().All(layout.CanEncode), $"'{node.Name}' cannot be written in {layout.Charset}. Choose another encoding.");
        }

        if (node.Kind is NodeKind.Attribute or NodeKind.Text)
        {
            Require(node.Attributes.Count + node.Content.Count == 0, "An attribute or text has no children. Take the indent off the lines under it.");
            Require(node.IsIgnored || node.Constant is not null || node is { Member: not null, Repeat: Repeat.One }, "An attribute or text holds one value. Write = member, = \"constant\" or ignore.");
        }

        if (node.Kind == NodeKind.Attribute)
        {
            Require(parent.Attributes.First(other => other.Name == node.Name) == node, $"The element already has @{node.Name}. Remove one.");
            Require(node.Declares is null || node.Constant is not null, "A namespace is a constant. Put it in quotes.");
            Require(node.Declares is null or "" || (node.Constant != "" && node.Declares != "xmlns"), "This prefix cannot be declared so. Remove the line.");
            Require(node.Layout.Before != "", "An attribute needs white space before it. Remove 'before'.");
            Require(node.Null != NullMode.Nil, "An attribute cannot be nil. Use null:absent or null:empty.");
        }

        Require(!node.IsGroup || (node.Repeat == Repeat.List && node.Content.Count > 0 && node.Attributes.Count == 0), "A group is a list of the elements under it. Write it as (choice) = items[].");
        Require(!(node.IsGroup && parent.IsGroup), "A group cannot stand directly in a group. Put an element between them.");
        Require(!isWildcard || node.Repeat == Repeat.Map, "The name * stands for a map's keys. Write it as * = member{}.");
        Require(node.When == Presence.Always || node is { Kind: NodeKind.Attribute, Constant: not null }, "'when' goes on a constant attribute. Remove it.");
        Require(!isLike || node.Codec == ValueCodec.Text, "'like' takes the content of another element. Remove the type.");
    }

    private static void SpellOut(ContractNode element, ImmutableDictionary<string, string> scope)
    {
        var hasData = element.Content.Count > 0 || element.Attributes.Exists(attribute => attribute.Member is not (null or ContractNode.Key));
        if (element.Constant is not null || (element.Member is not null && !hasData))
        {
            Require(element.Content.Count == 0, "A constant element has no children. Remove them, or the constant.");
            element.Content.Add(new ContractNode(NodeKind.Text, "text()")
            {
                Line = element.Line,
                Member = element.Member is null ? null : ContractNode.Self,
                Constant = element.Constant,
                Codec = element.Codec,
                CData = element.CData,
                Null = element.Null,
                Ignore = element.Ignore,
            });
        }
        else
        {
            Require(element is { CData: CDataMode.Never } && element.Codec == ValueCodec.Text, "A type or cdata goes on a single value. Move it to a line text() = member under this element.");
        }

        Require(
            element.Repeat != Repeat.Map || element.LocalName == ContractNode.AnyName || HasKey(element),
            "A map needs its key. Name the element *, or bind an attribute or child of it to $key.");
        if (element.Attributes.Exists(attribute => attribute.IsNilMarker))
        {
            element.Null = NullMode.Nil;
        }
        else if (element is { Null: NullMode.Nil, Member: not null })
        {
            var prefix = scope.Where(item => item is { Key.Length: > 0, Value: XmlSource.InstanceNamespace }).Select(item => item.Key).Min(StringComparer.Ordinal);
            element.Attributes.Add(new ContractNode(NodeKind.Attribute, $"{prefix ?? "xsi"}:nil") { Line = element.Line, Constant = "true", When = Presence.Null });
            if (prefix is null)
            {
                element.Attributes.Add(new ContractNode(NodeKind.Attribute, "xmlns:xsi") { Line = element.Line, Constant = XmlSource.InstanceNamespace, When = Presence.Null });
            }
        }

        // Not through Bindings, which would be cached before the children are spelled out.
        static bool HasKey(ContractNode node) => node.Attributes.Concat(node.Content).Any(child => child.Member == ContractNode.Key || (child.Member is null && HasKey(child)));
    }
}
