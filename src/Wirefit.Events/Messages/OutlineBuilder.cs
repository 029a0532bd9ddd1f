using System.Reflection;

namespace Wirefit.Events;

/// <summary>Collects the members of one message.</summary>
internal sealed class OutlineBuilder(ShownMembers members, WireOptions options)
{
    private readonly Dictionary<TypeShape, int> _places = [];

    public List<OutlinedType> Types { get; } = [];

    /// <summary>Adds data that a view has shaped, and gives the types at its top.</summary>
    public List<int> AddShaped(WireNode? data)
    {
        List<int> top = [];
        VisitShaped(data, top);
        return top;
    }

    /// <summary>
    /// Adds data that was read back from a body. Names that the model does not declare are passed over.
    /// </summary>
    public List<int> AddRead(WireNode data, TypeShape shape)
    {
        List<int> top = [];
        VisitRead(data, shape, top);
        return top;
    }

    private static IEnumerable<WireObject> ObjectsIn(WireNode? node) => node switch
    {
        WireObject data => [data],
        WireList list => list.Items.SelectMany(ObjectsIn),
        _ => [],
    };

    private static bool HasValue(WireMember member) => member.Value is not WireValue { Kind: WireValueKind.Null };

    private static List<int> Note(OutlinedType type, string name, string? wireName, string[] guards)
    {
        if (!type.Members.TryGetValue(name, out var member))
        {
            member = new OutlinedMember { WireName = wireName, Guards = guards, Holds = [] };
            type.Members[name] = member;
        }

        return member.Holds;
    }

    private static bool IsCalled(MemberShape? member, string name) => member is not null && Enum.GetValues<NameStyle>()
        .Any(style => style != NameStyle.Default && member.GetName(style) == name);

    // Of all guards, only the stars of [Masked] can be seen in a value.
    private static bool IsUnmasked(WireNode value, MemberShape member, MemberInfo? declaration) =>
        member.IsMasked
        && declaration?.GetCustomAttribute<MaskedAttribute>() is not null
        && value is WireValue { Text: { Length: > 0 } text }
        && !text.StartsWith("****", StringComparison.Ordinal);

    private void VisitShaped(WireNode? node, List<int> holds)
    {
        foreach (var data in ObjectsIn(node).Where(data => data.Shape?.Kind is ShapeKind.Members or ShapeKind.Map))
        {
            var type = Enter(data.Shape!, holds);
            var shown = data.Shape!.Kind == ShapeKind.Map ? null : members.Of(data.Shape, options);
            foreach (var member in data.Members.Where(HasValue))
            {
                if (member.Source?.DeclaredName is { } name)
                {
                    var guards = shown?.GetValueOrDefault(name)?.Guards ?? [];
                    VisitShaped(member.Value, Note(type, name, member.Name, guards));
                }
                else if (shown?.ContainsKey(OutlinedType.Entries) != false)
                {
                    VisitShaped(member.Value, Note(type, OutlinedType.Entries, wireName: null, guards: []));
                }
            }
        }
    }

    private void VisitRead(WireNode node, TypeShape expected, List<int> holds)
    {
        var shape = ShownMembers.WithoutLists(expected);
        foreach (var member in ObjectsIn(node).SelectMany(data => data.Members).Where(HasValue))
        {
            if (shape.Kind == ShapeKind.Map)
            {
                var values = Note(Enter(shape, holds), OutlinedType.Entries, wireName: null, guards: []);
                VisitRead(member.Value, shape.Item!, values);
            }
            else if (shape.Kind == ShapeKind.Members)
            {
                VisitRead(member, shape, Enter(shape, holds));
            }
        }
    }

    private void VisitRead(WireMember member, TypeShape owner, OutlinedType type)
    {
        var all = members.Of(owner, options);
        var shown = all.Values.FirstOrDefault(item => IsCalled(item.Shape, member.Name));
        var declaration = ShownMembers.FindDeclared(owner.Type, shown?.Shape!.DeclaredName ?? member.Name);
        shown ??= declaration is null ? null : all.GetValueOrDefault(declaration.Name);
        if (shown?.Shape is { } shape)
        {
            // No converter had a say in a body that has no outline.
            var passed = shown.Guards.Except([ShownMember.Converted]);
            string[] guards = IsUnmasked(member.Value, shape, declaration) ? [] : [.. passed];
            VisitRead(member.Value, shape.Shape, Note(type, shape.DeclaredName, member.Name, guards));
        }
        else if (declaration is not null)
        {
            Note(type, declaration.Name, member.Name, guards: []);
        }
    }

    private OutlinedType Enter(TypeShape shape, List<int> holds)
    {
        if (!_places.TryGetValue(shape, out var place))
        {
            _places[shape] = place = Types.Count;
            Types.Add(new OutlinedType($"{shape.Type.FullName}, {shape.Type.Assembly.GetName().Name}", []));
        }

        if (!holds.Contains(place))
        {
            holds.Add(place);
        }

        return Types[place];
    }
}
