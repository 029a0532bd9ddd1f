namespace Wirefit.Serialization;

/// <summary>One line of an element's content, as it meets one model.</summary>
/// <param name="Node">The line.</param>
/// <param name="Index">The place of its member in the model, or -1.</param>
/// <param name="PlainTags">Its tags, if it is just those around the member's text.</param>
internal readonly record struct ModelStep(ContractNode Node, int Index, XmlTags? PlainTags);

/// <summary>What reading and writing ask of a node again and again, worked out once its tree is complete.</summary>
internal sealed class NodePlan
{
    private readonly ContractNode _node;
    private Tuple<ObjectShape, ModelStep[]>? _steps;

    public NodePlan(ContractNode node)
    {
        _node = node;
        TextNode = node.Content.Find(child => child.Kind == NodeKind.Text);
        MixedGroup = node.Content.Find(child => child.IsGroup && child.Content.Exists(item => item.Kind == NodeKind.Text));
        BareText = node is { Attributes: [], Layout.Pad: null, Subtype: null, LeafText: { IsIgnored: false, Subtype: null, Implies: [] } text } ? text : null;
        IsSingleValue = BareText is not null && node is { Role: MemberRole.Member, Repeat: Repeat.One, IsIgnored: false, Implies: [] };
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

    /// <summary>Whether it is such an element, and does nothing but bind one member.</summary>
    public bool IsSingleValue { get; }

    public bool BindsSelf { get; }

    public bool BindsKey { get; }

    public bool BindsMembers { get; }

    /// <summary>The children that are lists or maps.</summary>
    public ContractNode[] Lists { get; }

    public XmlTags Tags { get; }

    /// <summary>An attribute's name with the white space before it.</summary>
    public Markup Label => field ??= new((_node.Layout.Before ?? " ") + _node.Name);

    public ChildElements Children => field ??= new(_node);

    /// <summary>Its content for the first model that it meets, which is nearly always the only one. Null for any other.</summary>
    public ModelStep[]? StepsFor(ObjectShape model) => (_steps ??= FindSteps(model)) is var known && known.Item1 == model ? known.Item2 : null;

    private Tuple<ObjectShape, ModelStep[]> FindSteps(ObjectShape model) => new(model, [.. _node.Content.Select(child => new ModelStep(
        child,
        child.Role == MemberRole.Member ? child.IndexIn(model) : -1,
        child.Plan is { IsSingleValue: true, BareText: { CData: CDataMode.Never } text } && text.Codec == ValueCodec.Text ? child.Plan.Tags : null))]);
}
