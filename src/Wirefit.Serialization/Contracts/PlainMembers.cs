namespace Wirefit.Serialization;

/// <summary>The members that a contract gives plain data.</summary>
internal static class PlainMembers
{
    public static IEnumerable<string> Paths(ContractNode document) => Paths(document, "", []).Distinct();

    /// <summary>Leaves out what the contract has no place for, and spells names its way. A value of the wrong kind stays, for the writer to refuse.</summary>
    public static WireNode Fit(ContractNode scope, WireNode value, bool missingIsNull)
    {
        if (scope.Bindings.FirstOrDefault(node => node.Member == ContractNode.Self && node.Subtype == (node.Subtype is null ? null : (value as WireObject)?.GetText(ContractNode.TypeName))) is { } self)
        {
            return FitMember(self, value, missingIsNull);
        }

        if (value is not WireObject data || scope.Bindings.Length == 0)
        {
            return value;
        }

        List<WireMember> members = [];
        foreach (var (name, member) in data.Members)
        {
            var node = scope.Bindings.FirstOrDefault(item => item.Member == name) ?? scope.Bindings.FirstOrDefault(item => name.Equals(item.Member, StringComparison.OrdinalIgnoreCase));
            if (node is { Member: not ContractNode.Key } || (name == ContractNode.TypeName && scope.Subtype is not null))
            {
                members.Add(node is null ? new(name, member) : new(node.Member!, FitMember(node, member, missingIsNull)));
            }
        }

        // Of a choice, and of several roots, all but one are meant to be missing.
        if (missingIsNull && scope.Kind != NodeKind.Choice && (scope.Name.Length > 0 || scope.Content.Count == 1))
        {
            members.AddRange([.. scope.MemberNames.Where(name => name[0] != '$').Except(members.Select(member => member.Name)).Select(name => new WireMember(name, WireValue.Null))]);
        }

        return new WireObject(members) { Position = data.Position };
    }

    private static WireNode FitMember(ContractNode node, WireNode value, bool missingIsNull) => (node.Repeat, value) switch
    {
        (Repeat.One, _) => Fit(node, value, missingIsNull),
        (Repeat.List, WireList list) => new WireList(list.Items.Select(item => Fit(node, item, missingIsNull))) { Position = list.Position },
        (Repeat.Map, WireObject map) => new WireObject(map.Members.Select(entry => entry with { Value = Fit(node, entry.Value, missingIsNull) })) { Position = map.Position },
        _ => value,
    };

    // An element that is like an enclosing one shares that one's content, which is how a cycle shows.
    private static IEnumerable<string> Paths(ContractNode scope, string path, List<ContractNode>[] enclosing) =>
        enclosing.Contains(scope.Content) ? [Join(path, "**")]
        : scope.Bindings.Where(node => node.Member != ContractNode.Key)
            .SelectMany(node => Paths(node, Join(Join(path, node.Member == ContractNode.Self ? "" : node.Member!), node.Repeat == Repeat.Map ? "*" : ""), [.. enclosing, .. Wrappers(scope, node)]))
            .Concat(scope.Subtype is null ? [] : [Join(path, ContractNode.TypeName)])
            .DefaultIfEmpty(path.Length == 0 ? "*" : path);

    private static IEnumerable<List<ContractNode>> Wrappers(ContractNode scope, ContractNode bound) =>
        scope.Content.Where(child => child.Member is null && child.Bindings.Contains(bound)).SelectMany(child => Wrappers(child, bound)).Append(scope.Content);

    private static string Join(string path, string step) => path.Length == 0 || step.Length == 0 ? path + step : $"{path}.{step}";
}
