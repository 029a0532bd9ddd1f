namespace Wirefit.Learning;

/// <summary>Every occurrence, across all samples, of the element at one path.</summary>
internal sealed class ElementStats
{
    private const string Soap11 = "http://schemas.xmlsoap.org/soap/envelope/";
    private const string Soap12 = "http://www.w3.org/2003/05/soap-envelope";

    // Each takes a pass over all instances, and is asked for often.
    private bool? _repeats;
    private bool? _hasText;
    private bool? _isMixed;
    private bool? _isMarkedAsList;
    private bool? _neverHasValue;

    public ElementStats(List<RawElement> instances)
    {
        Instances = instances;
        Children = Merge(instances.SelectMany(instance => instance.Children));
        Attributes = new AttributeStats(this);
    }

    public List<RawElement> Instances { get; }

    /// <summary>In the order in which they were first seen.</summary>
    public List<ElementStats> Children { get; }

    public AttributeStats Attributes { get; }

    public RawElement First => Instances[0];

    public string Path => PathOf(First);

    public bool Repeats => _repeats ??= Instances.DistinctBy(instance => instance.Parent ?? instance).Count() < Instances.Count;

    public bool IsSoapPlumbing => First is { Namespace: Soap11 or Soap12, LocalName: "Envelope" or "Body" };

    public bool IsSoapHeader => First is { Namespace: Soap11 or Soap12, LocalName: "Header" };

    /// <summary>Whether any instance has text that is more than layout or a stray mark between elements.</summary>
    public bool HasText => _hasText ??= Instances.Exists(instance => instance.Children.Any() ? HasWords(instance) : !IsLayout(instance));

    /// <summary>Whether text and elements stand side by side, as in a paragraph with markup.</summary>
    public bool IsMixed => _isMixed ??= Children.Count > 0 && Instances.Exists(instance => instance.Children.Any() && HasWords(instance));

    /// <summary>An instance with punctuation between its elements, which is a slip in the sample rather than content.</summary>
    public bool HasStrayText => Children.Count > 0 && !IsMixed && Instances.Exists(instance => instance.Children.Any() && !string.IsNullOrWhiteSpace(instance.Text));

    /// <summary>The prefixes that it declares, and that do not mean the same in all instances.</summary>
    public IEnumerable<string> UnsteadyPrefixes => Attributes.Uses.Select(use => use.First.Declares).OfType<string>()
        .Where(prefix => Instances.Select(instance => instance.Lookup(prefix)).OfType<string>().Distinct().Skip(1).Any());

    /// <summary>Whether its own attribute says that it is a list, as Rails does.</summary>
    public bool IsMarkedAsList => _isMarkedAsList ??= Instances.Exists(instance => instance.Attributes.Exists(attribute => attribute is { Name: "type", Value: "array" }));

    /// <summary>The prefix counts, because a contract fixes it and the data has no place for it.</summary>
    public static (string Name, string Namespace) KeyOf(RawNamed node) => (node.Name, node.Namespace);

    public static List<ElementStats> Merge(IEnumerable<RawElement> elements) => [.. elements.GroupBy(KeyOf).Select(group => new ElementStats([.. group]))];

    /// <summary>The text of an instance without children, with layout as nothing.</summary>
    public string ValueOf(RawElement instance) => IsLayout(instance) ? "" : instance.Text;

    private static string PathOf(RawElement element) => $"{(element.Parent is null ? "" : PathOf(element.Parent))}/{element.Name}";

    private static bool HasWords(RawElement element) => element.Content.Exists(node => node is RawText text && (text.IsCData || text.Value.Any(char.IsLetterOrDigit)));

    // An end tag on a line of its own is layout where the element is known to be a container, or where it is never anything else.
    private bool IsLayout(RawElement instance) => instance.Text.Length == 0 || (IsOpenAndBlank(instance) && (Children.Count > 0 || NeverHasValue));

    private bool NeverHasValue => _neverHasValue ??= Instances.TrueForAll(IsOpenAndBlank) || (IsMarkedAsList && Instances.TrueForAll(instance => string.IsNullOrWhiteSpace(instance.Text)));

    private static bool IsOpenAndBlank(RawElement instance) => instance.Content.TrueForAll(node => node is RawText { IsBlank: true }) && instance.Text.Contains('\n', StringComparison.Ordinal);
}
