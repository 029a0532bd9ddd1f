using System.Text.Json.Serialization;
using Wirefit.Serialization;

namespace ProbeApp;

/// <summary>A random object graph with a unique marker in every text member, and its own account of who may see each.</summary>
public sealed class MarkedGraph
{
    public const string Owner = "owner";

    private const int Never = 3;
    private static readonly string[] ViewNames = ["public", "contact", "admin"];

    private readonly Random _random;
    private readonly List<(string Text, int View, int OwnersView)> _markers = [];

    public MarkedGraph(int seed)
    {
        _random = new Random(seed);
        Roots = [.. Enumerable.Range(0, _random.Next(1, 4)).Select(_ => NewNode(depth: 0, floor: (0, 0)))];
    }

    public List<Node> Roots { get; }

    public static void AddRules(ViewRules rules)
    {
        rules.For<Node>().RaiseTo("contact", (node, call) => call.Caller.Is(node.OwnedBy));
        rules.For<Foreign>().Member(item => item.Open, member => member.Visible("public")).Member(item => item.Closed, member => member.Visible("admin"));
    }

    public IEnumerable<string> Markers(string view, bool asOwner, bool visible) =>
        _markers.Where(marker => (asOwner ? marker.OwnersView : marker.View) <= Array.IndexOf(ViewNames, view) == visible).Select(marker => marker.Text);

    private static (int, int) Under((int Anyone, int Owner) floor, int view, bool owned = false) =>
        (Math.Max(floor.Anyone, view), Math.Max(floor.Owner, owned && view == 1 ? 0 : view));

    private string Mark((int Anyone, int Owner) place)
    {
        _markers.Add(($"MARK{_markers.Count}Q", place.Anyone, place.Owner));
        return _markers[^1].Text;
    }

    private Node NewNode(int depth, (int, int) floor)
    {
        var owned = _random.Next(3) == 0;
        var node = _random.Next(3) == 0 ? new SubNode { Added = Mark(floor), AddedSecret = Mark(Under(floor, 2)) } : new Node();
        node.OwnedBy = owned ? Owner : null;
        node.Open = Mark(floor);
        node.Contact = Mark(Under(floor, 1, owned));
        node.Admin = Mark(Under(floor, 2));
        node.Never = Mark(Under(floor, Never));
        node.Ignored = Mark(Under(floor, Never));
        node.Masked = Mark(Under(floor, 2)) + "tail";
        node.Child = Maybe(() => NewNode(depth + 1, floor));
        node.ContactChild = Maybe(() => NewNode(depth + 1, Under(floor, 1, owned)));
        node.AdminChild = Maybe(() => NewNode(depth + 1, Under(floor, 2)));
        node.List = Maybe<List<Node>>(() => [NewNode(depth + 1, floor), NewNode(depth + 1, floor)]);
        node.Map = Maybe(() => new Dictionary<string, Node> { [Mark(floor)] = NewNode(depth + 1, floor) });
        node.Lazy = Maybe(() => new[] { NewNode(depth + 1, floor) }.Where(_ => true));
        node.Anything = Maybe(() => NewAnything(depth + 1, floor));
        node.Extra = Maybe(() => new Dictionary<string, object> { ["more"] = NewAnything(depth + 1, floor), ["admin"] = Mark(Under(floor, Never)) });
        return node;

        T? Maybe<T>(Func<T> create)
            where T : class => _random.Next(2 + (depth * depth * 3)) == 0 && depth < 4 ? create() : null;
    }

    private object NewAnything(int depth, (int, int) floor) => _random.Next(7) switch
    {
        0 => NewNode(depth, floor),
        1 => new Pair(Mark(floor), Mark(Under(floor, 2))),
        2 => new Point(Mark(floor), Mark(Under(floor, 1))),
        3 => new Foreign { Open = Mark(floor), Closed = Mark(Under(floor, 2)) },
        4 => new[] { NewAnything(depth + 1, floor), Mark(floor) },
        5 => new System.Collections.Hashtable { ["key"] = NewAnything(depth + 1, floor) },
        _ => new Holder { Secret = Mark(Under(floor, 2)), Open = Mark(floor) },
    };
}

[Visible("public")]
public class Node
{
    public string? OwnedBy { get; set; }

    public string? Open { get; set; }

    [Visible("contact")]
    public string? Contact { get; set; }

    [Visible("admin")]
    public virtual string? Admin { get; set; }

    [Hidden]
    public string? Never { get; set; }

    [JsonIgnore]
    public string? Ignored { get; set; }

    [Masked(Until = "admin", KeepLast = 4)]
    public string? Masked { get; set; }

    public Node? Child { get; set; }

    [Visible("contact")]
    public Node? ContactChild { get; set; }

    [Visible("admin")]
    public Node? AdminChild { get; set; }

    public List<Node>? List { get; set; }

    public Dictionary<string, Node>? Map { get; set; }

    public IEnumerable<Node>? Lazy { get; set; }

    public object? Anything { get; set; }

    [JsonExtensionData]
    public Dictionary<string, object>? Extra { get; set; }

    public override string ToString() => $"{Open} {Contact} {Admin} {Never} {Masked}";
}

[Visible("public")]
public sealed class SubNode : Node
{
    [Visible("public")]
    public override string? Admin { get; set; }

    public string? Added { get; set; }

    [Visible("admin")]
    public string? AddedSecret { get; set; }
}

[Visible("public")]
public sealed record Pair(string Open, [property: Visible("admin")] string Secret);

[Visible("public")]
public readonly record struct Point(string Open, [property: Visible("contact")] string Secret);

public sealed class Foreign
{
    public string? Open { get; set; }

    public string? Closed { get; set; }
}

public interface IHasSecret
{
    [Visible("admin")]
    string? Secret { get; }
}

[Visible("public")]
public sealed class Holder : IHasSecret
{
    public string? Secret { get; init; }

    public string? Open { get; init; }
}
