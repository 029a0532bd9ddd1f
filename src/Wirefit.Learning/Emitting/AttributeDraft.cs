using System.Collections.Immutable;

namespace Wirefit.Learning;

/// <summary>Writes the attribute lines of one element, and keeps every prefix that it uses declared.</summary>
internal sealed class AttributeDraft
{
    private readonly ElementStats _element;
    private readonly LayoutGuess _layout;
    private readonly List<string> _warnings;
    private readonly ImmutableDictionary<string, string> _outer;

    // Samples may bind one prefix differently, and then the element's own use of it decides.
    private readonly Dictionary<string, string> _needed = [];

    public AttributeDraft(ElementStats element, LayoutGuess layout, ImmutableDictionary<string, string> outer, List<string> warnings)
    {
        (_element, _layout, _outer, _warnings) = (element, layout, outer, warnings);
        _needed[element.First.Prefix] = element.First.Namespace;
        foreach (var use in element.Attributes.Uses.Where(use => use.First is { Declares: null, Prefix.Length: > 0 }))
        {
            _needed.TryAdd(use.First.Prefix, use.First.Namespace);
            if (TypeNamespace(use) is var (prefix, name))
            {
                _needed.TryAdd(prefix, name);
            }
        }

        var lasting = Declarations.Where(use => use.When is Presence.Always or Presence.Value).Select(use => KeyValuePair.Create(use.First.Declares!, ValueOf(use)));
        Inherited = outer.SetItems(lasting).SetItems(Missing);
    }

    /// <summary>The namespaces in scope for the element's children.</summary>
    public ImmutableDictionary<string, string> Inherited { get; }

    private IEnumerable<AttributeUse> Declarations => _element.Attributes.Uses.Where(use => use.First.Declares is not null);

    private IEnumerable<KeyValuePair<string, string>> Missing =>
        _needed.Where(item => _outer.GetValueOrDefault(item.Key) != item.Value && !Declarations.Any(use => use.First.Declares == item.Key));

    public List<DraftLine> Draft(MemberNames names, DraftLine owner)
    {
        var uses = _element.Attributes.Uses.DistinctBy(use => use.First.Name).ToList();
        if (uses is [.., { When: Presence.Null, First: { Namespace: XmlSource.InstanceNamespace, LocalName: "nil", Value: "true" } marker } last]
            && _layout.Options(last).All(option => option is null) && Inherited.Where(item => item.Value == marker.Namespace).Select(item => item.Key).ToList() is [var prefix] && prefix == marker.Prefix)
        {
            owner.Options.Add("null:nil");
            uses.Remove(last);
        }

        return [.. uses.Select(use => Line(use, names)), .. Missing.Select(item => new DraftLine(item.Key.Length == 0 ? "@xmlns" : $"@xmlns:{item.Key}") { Binding = ContractWords.Quote(item.Value) })];
    }

    /// <summary>The one prefix and namespace of an <c>xsi:type</c>'s values, if they have just one.</summary>
    private static (string Prefix, string Namespace)? TypeNamespace(AttributeUse use)
    {
        var found = use.First is not { Namespace: XmlSource.InstanceNamespace, LocalName: "type" } ? [] : use.Seen
            .Select(item => item.Attribute.Value.Split(':') is [var prefix, _] ? (prefix, item.Owner.Lookup(prefix)) : ("", item.Owner.Lookup("")))
            .Distinct().ToList();
        return found is [(var only, { } name)] && use.Seen.TrueForAll(item => XmlCharacters.IsName(item.Attribute.Value.Split(':', 2)[^1])) ? (only, name) : null;
    }

    private string ValueOf(AttributeUse use) => use.First.Declares is { } prefix ? _needed.GetValueOrDefault(prefix, use.First.Value) : use.First.Value;

    private DraftLine Line(AttributeUse use, MemberNames names)
    {
        var line = new DraftLine($"@{use.First.Name}") { Binding = use.When is null ? names.Claim(use.First.LocalName, "Attribute") : ContractWords.Quote(ValueOf(use)) };
        if (use.When is { } when)
        {
            line.Options.Add(when == Presence.Always ? null : $"when:{ContractWords.Spell(when)}");
        }
        else if (TypeNamespace(use) is var (prefix, name) && _needed[prefix] == name)
        {
            line.Options.Add(prefix.Length == 0 ? "qname" : $"qname:{prefix}");
        }
        else
        {
            var texts = use.Seen.ConvertAll(item => item.Attribute.Value);
            var guess = TypeGuess.Of(use.First.LocalName, texts.FindAll(text => text.Length > 0));
            line.SetType(guess, $"{_element.Path}/@{use.First.Name}", _warnings);
            line.Options.Add(guess.Option is not null && texts.Contains("") ? "null:empty" : null);
        }

        line.Options.AddRange(_layout.Options(use));
        return line;
    }
}
