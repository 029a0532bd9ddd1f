using System.Collections.Immutable;

namespace Wirefit.Learning;

/// <summary>Decides what each element is in the JSON: a value, an object, a list, a map, or a wrapper that leaves no trace.</summary>
internal sealed class TreeDraft(LayoutGuess layout)
{
    public List<string> Warnings { get; } = [];

    public List<DraftLine> Draft(List<ElementStats> roots)
    {
        var start = new Place(new MemberNames(), ImmutableDictionary<string, string>.Empty.Add("", "").Add("xml", XmlSource.XmlNamespace), IsInline: false);
        return roots is [{ Attributes.HasNil: false } only] ? [Element(only, start, Role.Wrapper)] : roots.ConvertAll(root => Element(root, start, Role.Single));
    }

    private static bool IsWrapper(ElementStats element, ElementStats parent)
    {
        if (element.Attributes is { HasData: true } or { HasNil: true } || element.HasText)
        {
            return false;
        }

        var isAlwaysThere = element.Instances.Count == parent.Instances.Count;
        var holdsOneCollection = Collections.IsMap(element) || (element.IsMarkedAsList && element.Children is []) || new ContentPlan(element).Particles switch
        {
            [{ Kind: NodeKind.Element, Elements: [var only] }] => Collections.IsList(only, element),
            var particles => particles.Count == 1,
        };
        return holdsOneCollection || (isAlwaysThere && (element.IsSoapPlumbing || element is { IsSoapHeader: true, Children: [] }));
    }

    private DraftLine Element(ElementStats element, Place place, Role role, string? name = null, bool isAlwaysThere = false)
    {
        var line = new DraftLine(role == Role.Entry ? $"{element.First.Name[..^element.First.LocalName.Length]}*" : element.First.Name);
        if (role != Role.Wrapper)
        {
            line.Binding = place.Names.Claim(name ?? element.First.LocalName, "Element") + role switch { Role.Item => "[]", Role.Entry => "{}", _ => "" };
        }

        var isLeaf = role != Role.Wrapper && element is { Children: [], Attributes.HasData: false };
        var inner = place with { Names = role == Role.Wrapper ? place.Names : new MemberNames(), IsInline = place.IsInline || layout.IsInline(element) };
        var attributes = new AttributeDraft(element, layout, inner.Prefixes, Warnings);
        inner = inner with { Prefixes = attributes.Inherited };

        // Elements claim their names first, so that an attribute is the one to give way.
        var content = isLeaf ? [] : Content(element, inner, line, lendsName: role == Role.Wrapper && element.First.Parent is not null && !element.IsSoapPlumbing);
        line.Children.AddRange([.. attributes.Draft(inner.Names, line), .. content]);
        if (isLeaf)
        {
            Value(element, line, isAlwaysThere: isAlwaysThere && !element.Attributes.HasNil);
        }

        var canBeEmpty = element.Instances.Exists(instance => !instance.Children.Any());
        line.Options.Add(role == Role.Wrapper && element.IsSoapPlumbing && element.First.Parent is not null && canBeEmpty && element.Children.Count > 0 ? "always" : null);
        line.Options.AddRange(layout.Options(element, place.IsInline, inner.IsInline));
        foreach (var prefix in element.UnsteadyPrefixes)
        {
            Warnings.Add($"At {element.Path} the prefix '{prefix}' stands for more than one namespace, and a contract fixes it to one. Learn such messages apart.");
        }

        if (element.HasStrayText)
        {
            Warnings.Add($"{element.Path} has stray text between its elements, so reading such a message is an error. To drop the text instead, add ignore:text to that line.");
        }

        return line;
    }

    /// <param name="element">The parent.</param>
    /// <param name="place">Where its children stand.</param>
    /// <param name="line">Its line.</param>
    /// <param name="lendsName">Whether it is a wrapper, whose name the one collection in it takes.</param>
    private List<DraftLine> Content(ElementStats element, Place place, DraftLine line, bool lendsName)
    {
        var name = lendsName ? element.First.LocalName : null;
        if (Collections.IsMap(element))
        {
            return [Element(new ElementStats([.. element.Children.SelectMany(child => child.Instances)]), place, Role.Entry, name ?? "entries")];
        }

        if (element is { IsMarkedAsList: true, Children: [], HasText: false } && lendsName)
        {
            return [new DraftLine("item") { Binding = $"{place.Names.Claim(name!)}[]", Comment = "No sample has an item here, so its name is a guess." }];
        }

        var plan = new ContentPlan(element);
        line.Options.Add(plan.IsOrderedByData || (element.Attributes is { IsOrderedByData: true, HasData: true }) ? "order:data" : null);
        var lines = plan.Particles.ConvertAll(particle => particle is { Kind: NodeKind.Element, Elements: [var child] } ? Child(child, element, place, name) : Group(particle, element, place, name));
        if (element is { HasText: true, IsMixed: false })
        {
            lines.Add(Value(element, new DraftLine("text()") { Binding = place.Names.Claim("value", "Text") }, isAlwaysThere: false, isOptional: true));
        }

        return lines;
    }

    private DraftLine Child(ElementStats child, ElementStats parent, Place place, string? name) => Element(
        child,
        place,
        Collections.IsList(child, parent) ? Role.Item : IsWrapper(child, parent) ? Role.Wrapper : Role.Single,
        name,
        isAlwaysThere: child.Instances.Count == parent.Instances.Count && !child.Repeats);

    private DraftLine Group(Particle group, ElementStats parent, Place place, string? name)
    {
        var line = new DraftLine(group.Kind == NodeKind.Choice ? "(choice)" : "(sequence)") { Binding = $"{place.Names.Claim(name ?? (parent.IsMixed ? "content" : "items"), "List")}[]" };
        var item = place with { Names = new MemberNames() };
        line.Children.AddRange(group.Elements.Select(element => Element(element, item, Role.Single)));
        if (parent.IsMixed)
        {
            line.Children.Add(new DraftLine("text()") { Binding = item.Names.Claim("text", "Run") });
        }

        return line;
    }

    private DraftLine Value(ElementStats element, DraftLine line, bool isAlwaysThere, bool isOptional = false)
    {
        var leaves = element.Instances.FindAll(item => !item.Children.Any() && !element.Attributes.IsNil(item));
        var texts = leaves.ConvertAll(element.ValueOf);
        var hasEmpty = texts.Contains("") && !isOptional;

        // With a nil marker, null is taken, and only text can also be empty.
        // A map's values are whatever its users put there.
        var staysText = (hasEmpty && element.Attributes.HasNil) || line.Binding!.EndsWith('}');
        var guess = staysText ? default : TypeGuess.Of(element.First.LocalName, texts.FindAll(text => text.Length > 0));
        line.SetType(guess, element.Path, Warnings);
        line.Options.Add(hasEmpty && (guess.Option is not null || isAlwaysThere) ? "null:empty" : null);
        line.Options.Add(LayoutGuess.CData(leaves));
        return line;
    }

    private enum Role
    {
        Single,
        Item,
        Entry,
        Wrapper,
    }

    /// <param name="Names">The members of the enclosing object.</param>
    /// <param name="Prefixes">The namespaces in scope.</param>
    /// <param name="IsInline">Whether an enclosing element keeps its content on one line.</param>
    private sealed record Place(MemberNames Names, ImmutableDictionary<string, string> Prefixes, bool IsInline);
}
