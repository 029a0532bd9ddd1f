namespace Wirefit.Serialization;

/// <summary>RFC 7396 on plain data.</summary>
internal static class MergePatch
{
    public static WireNode Apply(WireNode? target, WireNode patch)
    {
        if (patch is not WireObject changes)
        {
            return patch;
        }

        OrderedDictionary<string, WireNode> members = [];
        foreach (var (name, value) in (target as WireObject)?.Members ?? [])
        {
            members[name] = value;
        }

        foreach (var (name, value) in changes.Members)
        {
            if (Removes(value))
            {
                members.Remove(name);
            }
            else
            {
                members[name] = Apply(members.GetValueOrDefault(name), value);
            }
        }

        return new WireObject(members.Select(member => new WireMember(member.Key, member.Value))) { Position = patch.Position };
    }

    public static bool Removes(WireNode node) => node is WireValue { Kind: WireValueKind.Null };
}
