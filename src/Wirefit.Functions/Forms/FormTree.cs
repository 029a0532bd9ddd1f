using System.Globalization;

namespace Wirefit.Functions;

/// <summary>Nests a form's flat keys: <c>address.city</c>, <c>[0].name</c>, and <c>tags</c> or <c>tags[]</c> repeated. An empty field is one left out.</summary>
internal sealed class FormTree(FormatContext context, bool ignoresUnknown)
{
    private readonly Branch _root = new();
    private readonly InputPath _path = new(context.Limits);
    private int _fields;

    public void Add(string key, string value)
    {
        var names = key.Split(['.', '[', ']'], context.Limits.MaxDepth + 2, StringSplitOptions.RemoveEmptyEntries);
        var branch = _root;
        foreach (var name in names.DefaultIfEmpty(key))
        {
            _fields += branch != _root && branch.Children.Count == 0 ? 1 : 0;
            branch = branch.Children.TryGetValue(name, out var child) ? child : branch.Children[name] = new Branch();
        }

        // An object counts like a field, or deep keys could fill the memory.
        _path.CheckCount(++_fields, default);

        if (value.Length > 0)
        {
            branch.Values.Add(value);
        }
    }

    public WireNode ToNode()
    {
        var isOneItem = context.Shape.Kind == ShapeKind.List && !IsIndexed(_root);
        return ToNode(_root, isOneItem ? context.Shape.Item : context.Shape);
    }

    private static bool IsIndexed(Branch branch) => branch.Children.Keys.All(name => Index(name) is not null);

    private static int? Index(string name) => int.TryParse(name, NumberStyles.None, CultureInfo.InvariantCulture, out var index) ? index : null;

    private static WireValue Untyped(string text) => new(WireValueKind.Untyped, text);

    private WireNode ToNode(Branch branch, TypeShape? shape)
    {
        if (branch.Values.Count > 0)
        {
            return branch.Children.Count > 0 || (branch.Values.Count > 1 && shape?.Kind == ShapeKind.Scalar)
                ? throw _path.Fail("The field appears more than once.")
                : branch.Values.Count > 1 || shape?.Kind == ShapeKind.List ? new WireList(branch.Values.Select(Untyped)) : Untyped(branch.Values[0]);
        }

        _path.CheckDepth(default);
        var isList = shape?.Kind == ShapeKind.List && IsIndexed(branch);
        List<WireMember> members = [];
        foreach (var (name, child) in isList ? branch.Children.OrderBy(item => Index(item.Key)) : branch.Children.AsEnumerable())
        {
            var childShape = shape?.Item ?? context.FindMember(shape, name)?.Shape;
            var isEmpty = child.Values.Count + child.Children.Count == 0;

            // An unknown field stays, even when empty, so that binding reports it.
            if (childShape is null ? !ignoresUnknown : !isEmpty)
            {
                _path.Push(name);
                members.Add(new WireMember(name, isEmpty ? WireValue.Null : ToNode(child, childShape)));
                _path.Pop();
            }
        }

        return isList ? new WireList(members.Select(member => member.Value)) : new WireObject(members);
    }

    private sealed class Branch
    {
        public List<string> Values { get; } = [];

        public OrderedDictionary<string, Branch> Children { get; } = [];
    }
}
