namespace Wirefit.Serialization;

/// <summary>The value whose members an element's children bind. It is shaped data, so a hidden member is simply not there.</summary>
/// <param name="Value">The value.</param>
/// <param name="Key">Its key, for a map's entry.</param>
/// <param name="IsChoice">Whether it is an item that stands for just one of its members.</param>
internal readonly record struct WriteScope(WireNode Value, string? Key = null, bool IsChoice = false)
{
    public bool IsNull => Value is WireValue { Kind: WireValueKind.Null };

    public bool IsModel => Value is WireObject { Shape: ObjectShape };

    public string? TypeName => Value is WireObject { Shape: ObjectShape shape } ? shape.Names[NameStyle.AsDeclared].Text : (Find(ContractNode.TypeName) as WireValue)?.Text;

    /// <summary>The member's value, or null when it is missing or hidden.</summary>
    public WireNode? Get(string member) => member switch
    {
        ContractNode.Self => Value,
        ContractNode.Key => new WireValue(WireValueKind.Text, Key),
        ContractNode.TypeName => new WireValue(WireValueKind.Text, TypeName),

        // A model has no way to leave out the members that its item is not.
        _ => Find(member) is var found && IsChoice && IsModel && found is WireValue { Kind: WireValueKind.Null } ? null : found,
    };

    /// <summary>The member's place in plain data. A model has no order of its own.</summary>
    public int IndexOf(string member)
    {
        var members = (Value as WireObject)?.Members ?? [];
        for (var i = 0; i < members.Count; i++)
        {
            // A contract names a model's members as they are declared, so no rename or naming style can move them.
            if (members[i].Source is { } source ? source.DeclaredName.Equals(member, StringComparison.OrdinalIgnoreCase) : members[i].Name == member)
            {
                return i;
            }
        }

        return -1;
    }

    private WireNode? Find(string member) => IndexOf(member) is >= 0 and var index ? ((WireObject)Value).Members[index].Value : null;
}
