namespace Wirefit.Serialization;

internal enum NodeKind
{
    Element,
    Attribute,
    Text,

    /// <summary>Repeats with no element of its own. Each child element is an item.</summary>
    Choice,

    /// <summary>Repeats with no element of its own. Each run of its children is an item.</summary>
    Sequence,
}

internal enum Repeat
{
    One,
    List,
    Map,
}

/// <summary>One line of a contract's tree.</summary>
internal sealed class ContractNode(NodeKind kind, string name)
{
    /// <summary>Stands for the value of the enclosing scope itself.</summary>
    public const string Self = "$value";
    public const string Key = "$key";
    public const string TypeName = "$type";
    public const string AnyName = "*";

    public NodeKind Kind => kind;

    public string Name => name;

    public string Prefix { get; } = name.Contains(':', StringComparison.Ordinal) ? name.Split(':')[0] : "";

    public string LocalName { get; } = name[(name.IndexOf(':', StringComparison.Ordinal) + 1)..];

    /// <summary>Null matches any namespace.</summary>
    public string? Namespace { get; set; } = "";

    public int Line { get; init; }

    /// <summary>Null on a wrapper, whose children bind in the enclosing scope.</summary>
    public string? Member { get; set; }

    public Repeat Repeat { get; set; }

    public string? Constant { get; set; }

    public ValueCodec Codec { get; set; } = ValueCodec.Text;

    public NullMode Null { get; set; }

    public CDataMode CData { get; set; }

    public Presence When { get; set; }

    public IgnoreModes Ignore { get; set; }

    /// <summary>Read and thrown away, and never written.</summary>
    public bool IsIgnored { get; set; }

    public bool Always { get; set; }

    public bool IsOrderedByData { get; set; }

    /// <summary>The subclass for which this element stands.</summary>
    public string? Subtype { get; set; }

    /// <summary>The same, where attributes name the type itself.</summary>
    public Type? ClrType { get; set; }

    /// <summary>Members that reading this node also sets, as XmlSerializer does with <c>FooSpecified</c>.</summary>
    public List<(string Member, string Text)> Implies { get; } = [];

    /// <summary>Whether it matches any element, though its name is no map's key.</summary>
    public bool MatchesAnyName { get; set; }

    public NodeLayout Layout { get; } = new();

    public List<ContractNode> Attributes { get; set; } = [];

    /// <summary>The child elements, groups and text, in order.</summary>
    public List<ContractNode> Content { get; set; } = [];

    public bool IsGroup => kind is NodeKind.Choice or NodeKind.Sequence;

    /// <summary>The prefix that this attribute declares, or null when it is no namespace declaration.</summary>
    public string? Declares => kind != NodeKind.Attribute ? null : name == "xmlns" ? "" : Prefix == "xmlns" ? LocalName : null;

    public bool IsNilMarker => When == Presence.Null && Declares is null;

    /// <summary>The text node of an element that holds one value and nothing else.</summary>
    public ContractNode? LeafText => Content is [{ Kind: NodeKind.Text, Member: Self } text] ? text : null;

    /// <summary>The bound nodes of the scope that this node opens or is part of, found through wrappers.</summary>
    public IReadOnlyList<ContractNode> Bindings => field ??= [.. Attributes.Concat(Content).SelectMany(child => child.Member is null ? child.Bindings : [child])];

    public IReadOnlySet<string> MemberNames => field ??= Bindings.Select(node => node.Member!).ToHashSet(StringComparer.OrdinalIgnoreCase);

    public ContractNode? TextNode => Content.Find(child => child.Kind == NodeKind.Text);

    /// <summary>The group in which text and elements mix, where white space is content.</summary>
    public ContractNode? MixedGroup => Content.Find(child => child.IsGroup && child.TextNode is not null);

    /// <summary>The child elements by local name, each with the group that holds it.</summary>
    public ILookup<string, (ContractNode Element, ContractNode? Group)> Children => field ??= Content
        .SelectMany(child => child.IsGroup ? child.Content.Select(item => (Element: item, Group: (ContractNode?)child)) : [(child, null)])
        .Where(child => child.Element.Kind == NodeKind.Element)
        .ToLookup(child => child.Element.MatchesAnyName ? AnyName : child.Element.LocalName);
}
