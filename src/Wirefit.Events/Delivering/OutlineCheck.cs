namespace Wirefit.Events;

/// <summary>Finds the members of one message that a view no longer shows as they were written.</summary>
internal sealed class OutlineCheck(
    Outline outline, WireOptions options, ShownMembers members, WireSerializer serializer)
{
    private readonly HashSet<(int Place, TypeShape Shape)> _seen = [];

    /// <summary>Each with the path at which it was first found.</summary>
    public Dictionary<OutlinedMember, string> Withheld { get; } = [];

    /// <summary>Checks the types that the outline has in a place where this release declares a shape.</summary>
    public void Visit(List<int> places, TypeShape declared, string prefix = "")
    {
        foreach (var place in places)
        {
            var shape = Resolve(outline.Types[place], ShownMembers.WithoutLists(declared));
            if (!_seen.Add((place, shape)))
            {
                continue;
            }

            foreach (var (name, member) in outline.Types[place].Members)
            {
                var path = prefix + (member.WireName ?? name);
                if (FindValueShape(shape, name, member) is { } value)
                {
                    Visit(member.Holds, value, $"{path}.");
                }
                else
                {
                    Withheld.TryAdd(member, path);
                }
            }
        }
    }

    // A subclass has rules of its own. A type that was renamed or replaced is taken for the declared one.
    private TypeShape Resolve(OutlinedType written, TypeShape declared)
    {
        var type = Type.GetType(written.Name, throwOnError: false);
        return type?.IsAssignableTo(declared.Type) == true ? serializer.GetShape(type) : declared;
    }

    /// <summary>The shape of a member's value, or null when that value may no longer be sent.</summary>
    private TypeShape? FindValueShape(TypeShape owner, string name, OutlinedMember written)
    {
        if (owner.Kind != ShapeKind.Members)
        {
            return owner.Kind == ShapeKind.Map && name == OutlinedType.Entries ? owner.Item : null;
        }

        var all = members.Of(owner, options);
        var shown = all.GetValueOrDefault(name) ?? FindRenamed(all.Values, owner, name, written);
        if (shown is null || shown.Guards.Except(written.Guards).Any())
        {
            return null;
        }

        return shown.Shape?.Shape ?? serializer.GetShape(typeof(object));
    }

    private static ShownMember? FindRenamed(
        IEnumerable<ShownMember> shown, TypeShape owner, string name, OutlinedMember written)
    {
        var successor = shown.FirstOrDefault(item => item.Shape?.GetName(NameStyle.CamelCase) == written.WireName);

        // While the member is still declared, another that has taken its name on the wire says nothing about it.
        return owner.Type.GetMember(name).Length == 0 ? successor : null;
    }
}
