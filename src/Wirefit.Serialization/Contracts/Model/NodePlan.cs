namespace Wirefit.Serialization;

/// <summary>What reading and writing ask of a node again and again, worked out once its tree is complete.</summary>
internal sealed class NodePlan
{
    private readonly ContractNode _node;

    public NodePlan(ContractNode node)
    {
        _node = node;
        TextNode = node.Content.Find(child => child.Kind == NodeKind.Text);
        MixedGroup = node.Content.Find(child => child.IsGroup && child.Content.Exists(item => item.Kind == NodeKind.Text));
        BareText = node is { Attributes: [], Layout.Pad: null, Subtype: null, LeafText: { IsIgnored: false, Subtype: null, Implies: [] } text } ? text : null;
        BindsSelf = Array.Exists(node.Bindings, bound => bound.Role == MemberRole.Self);
        BindsKey = Array.Exists(node.Bindings, bound => bound.Role == MemberRole.Key);
        BindsMembers = Array.Exists(node.Bindings, bound => bound.Role == MemberRole.Member);
        Lists = [.. node.Content.Where(child => child is { Repeat: not Repeat.One, IsIgnored: false })];
        Tags = new XmlTags(node.Name);
    }

    public ContractNode? TextNode { get; }

    /// <summary>The group in which text and elements mix, where white space is content.</summary>
    public ContractNode? MixedGroup { get; }

    /// <summary>The text node of an element that is its two tags around one value.</summary>
    public ContractNode? BareText { get; }

    public bool BindsSelf { get; }

    public bool BindsKey { get; }

    public bool BindsMembers { get; }

    /// <summary>The children that are lists or maps.</summary>
    public ContractNode[] Lists { get; }

    public XmlTags Tags { get; }

    /// <summary>An attribute's name with the white space before it.</summary>
    public Markup Label => field ??= new((_node.Layout.Before ?? " ") + _node.Name);

    public ChildElements Children => field ??= new(_node);
}
