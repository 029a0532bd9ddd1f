namespace Wirefit.Learning;

/// <summary>One attribute of an element, across its instances.</summary>
/// <param name="Seen">Each occurrence, with its element.</param>
/// <param name="When">When it is written, if it is a constant; null if it is data.</param>
internal sealed record AttributeUse(List<(RawElement Owner, RawAttribute Attribute)> Seen, Presence? When)
{
    public RawAttribute First => Seen[0].Attribute;
}

/// <summary>Sorts an element's attributes into data and constants. Only plumbing may be a constant: any other value is the sample's own, and may be private.</summary>
internal sealed class AttributeStats
{
    private static readonly HashSet<string> TypeWords = new(StringComparer.OrdinalIgnoreCase)
    {
        "array", "boolean", "date", "datetime", "decimal", "double", "float", "int", "integer", "long", "string", "symbol", "time",
    };

    private readonly List<RawElement> _instances;
    private readonly HashSet<RawElement> _nil;

    public AttributeStats(ElementStats element)
    {
        _instances = element.Instances;
        var all = _instances.SelectMany(owner => owner.Attributes.Select(attribute => (Owner: owner, Attribute: attribute)))
            .GroupBy(item => ElementStats.KeyOf(item.Attribute)).Select(group => group.ToList()).ToList();
        var marker = all.Find(seen => IsNilMarker(seen[0].Attribute) && seen.TrueForAll(item => item.Attribute.Value == seen[0].Attribute.Value && item.Owner.Content.Count == 0));
        _nil = [.. marker?.Select(item => item.Owner) ?? []];
        var uses = all.ConvertAll(seen => new AttributeUse(seen, seen == marker ? Presence.Null : Classify(seen)));

        // A null has nowhere to keep other data, so beside any the marker is data too.
        if (uses.Exists(use => use.When is null && use.Seen.Exists(item => _nil.Contains(item.Owner))))
        {
            _nil.Clear();
            uses = all.ConvertAll(seen => new AttributeUse(seen, Classify(seen)));
        }

        var byKey = uses.ToDictionary(use => ElementStats.KeyOf(use.First));
        (Uses, IsOrderedByData) = SiblingOrder.Sort(uses, _instances.Select(owner => owner.Attributes.Select(attribute => byKey[ElementStats.KeyOf(attribute)])));
    }

    public List<AttributeUse> Uses { get; }

    public bool IsOrderedByData { get; }

    public bool HasData => Uses.Exists(use => use.When is null);

    public bool HasNil => _nil.Count > 0;

    public bool IsNil(RawElement instance) => _nil.Contains(instance);

    private static bool IsNilMarker(RawAttribute attribute) =>
        attribute.Declares is null && attribute.LocalName.ToUpperInvariant() is "NIL" or "NULL" or "ISNULL" && attribute.Value.ToUpperInvariant() is "TRUE" or "1" or "NIL";

    private static bool IsPlumbing(RawElement owner, RawAttribute attribute) => attribute switch
    {
        { Namespace: XmlSource.InstanceNamespace, LocalName: "schemaLocation" or "noNamespaceSchemaLocation" } => true,
        { Namespace: XmlSource.InstanceNamespace, LocalName: "type" } => attribute.Value.Split(':') is [var prefix, _] && owner.Lookup(prefix) == "http://www.w3.org/2001/XMLSchema",
        { Namespace: XmlSource.XmlNamespace, LocalName: "space" } or { LocalName: "encodingStyle", Prefix.Length: > 0 } => true,
        { Name: "type" } => TypeWords.Contains(attribute.Value),
        _ => false,
    };

    private static bool UsesPrefix(RawElement owner, string prefix) => owner.Prefix == prefix || owner.Attributes.Exists(attribute => attribute.Declares is null && prefix.Length > 0 && attribute.Prefix == prefix);

    private Presence? Classify(List<(RawElement Owner, RawAttribute Attribute)> seen)
    {
        var first = seen[0].Attribute;
        var isConstant = seen.TrueForAll(item => item.Attribute.Value == first.Value) && IsPlumbing(seen[0].Owner, first);
        var onNil = seen.Count(item => _nil.Contains(item.Owner));
        Presence? presence = seen.Count == _instances.Count ? Presence.Always
            : onNil == 0 && seen.Count == _instances.Count - _nil.Count ? Presence.Value
            : onNil == seen.Count && onNil == _nil.Count ? Presence.Null
            : null;
        if (first.Declares is not { } prefix)
        {
            // Written only for a null, it would be taken for the nil marker.
            return isConstant && presence != Presence.Null ? presence : null;
        }

        // A declaration that is not needed does no harm, so one that follows no rule is always written.
        var owners = seen.Select(item => item.Owner).ToHashSet();
        return presence ?? (_instances.TrueForAll(owner => owners.Contains(owner) == UsesPrefix(owner, prefix)) ? Presence.Needed : Presence.Always);
    }
}
