using System.Collections.Concurrent;
using System.Reflection;

namespace Wirefit.Serialization;

/// <summary>A type with members: the one place that decides which of them an object shows.</summary>
internal sealed class ObjectShape : TypeShape
{
    private readonly ViewShape[] _views;
    private readonly (int View, Func<object, CallContext, bool> When)[] _raises;
    private readonly string[] _faults;
    private readonly List<NameSet> _memberNames;
    private readonly ShapeCatalog _catalog;
    private readonly ConcurrentDictionary<string, int> _indexes = [];

    public ObjectShape(Type type, ShapeCatalog catalog)
        : base(type, ShapeKind.Members)
    {
        _catalog = catalog;
        Members = ModelMember.Of(type, catalog);
        Factory = new ModelFactory(type, Members);
        var compiler = new ViewCompiler(type, Factory, catalog.Rules);
        _views = compiler.Compile(Members);
        _raises = compiler.CompileRaises();
        _faults = [.. compiler.Faults.Distinct()];
        _memberNames = compiler.Names;
        Unruled = compiler.Unruled;
        Names = NameOnWire(type);
    }

    /// <summary>Every member, hidden ones too. Only binding may use them, to keep their values.</summary>
    public ModelMember[] Members { get; }

    public IReadOnlyList<ModelMember> Unruled { get; }

    public ModelFactory Factory { get; }

    public IReadOnlyList<ViewShape> Views => _views;

    /// <summary>The subclasses that the type names as known, which are the only ones that input can ask for.</summary>
    public IReadOnlyList<ObjectShape> Subtypes => field ??= [.. KnownTypes.Below(Type).Select(_catalog.Get).OfType<ObjectShape>()];

    internal override NameSet Names { get; }

    internal override IReadOnlyList<string> Faults => _faults;

    /// <summary>The view of this very object. Without one there is nothing to own, so no rule raises the view.</summary>
    public ViewShape ViewOf(object? value, Viewpoint from)
    {
        if (_faults.Length > 0)
        {
            throw new ShapeException(string.Join(' ', _faults));
        }

        var view = from.View;
        foreach (var raise in _raises)
        {
            var raised = Math.Min(raise.View, from.Ceiling);
            if (raised > view && value is not null && raise.When(value, from.Call))
            {
                view = raised;
            }
        }

        return _views[view];
    }

    /// <summary>The wider views to which a rule may raise an object in this call.</summary>
    public IEnumerable<ViewShape> RaisedViews(Viewpoint from) => _raises
        .Select(raise => Math.Min(raise.View, from.Ceiling))
        .Where(view => view > from.View)
        .Distinct()
        .Order()
        .Select(view => _views[view]);

    /// <summary>Finds a member in any view that some object of this type could have for this caller.</summary>
    public MemberShape? FindReachable(string name, Viewpoint from) =>
        FindReachable(name, from, static (view, key) => view.Find(key));

    /// <summary>The same, by <see cref="IndexOf"/>.</summary>
    public MemberShape? FindReachable(int index, Viewpoint from) =>
        _views[from.View].At(index) ?? FindReachable(index, from, static (view, key) => view.At(key));

    /// <summary>
    /// The place of a member by its declared name, or -1.
    /// A contract names members so, and no rename or naming style can move them.
    /// </summary>
    public int IndexOf(string name) => _indexes.GetOrAdd(name, FindIndex, Members);

    public ObjectShape? FindSubtype(string name) =>
        Subtypes.Prepend(this).FirstOrDefault(shape => !shape.Type.IsAbstract && shape.IsCalled(name));

    public bool Declares(string name) =>
        _memberNames.Exists(names => names.Spellings.Contains(name, StringComparer.OrdinalIgnoreCase));

    public static bool Shows(MemberShape member, object? owner, CallContext call) =>
        member.Condition is null || (owner is not null && member.Condition(owner, call));

    private static NameSet NameOnWire(Type type)
    {
        var given = type.GetCustomAttributes<WireNameAttribute>(inherit: false).FirstOrDefault();
        return new NameSet(given is null ? TypeNames.Bare(type) : given.Name, isExact: given is not null);
    }

    private static int FindIndex(string name, ModelMember[] members)
    {
        var found = Array.Find(members, member => member.Name == name)
            ?? Array.Find(members, member => member.Name.Equals(name, StringComparison.OrdinalIgnoreCase));
        return found is { IsExtensionData: false } ? found.Index : -1;
    }

    private bool IsCalled(string name) => Names[NameStyle.AsDeclared].Text == name || KnownTypes.IsCalled(Type, name);

    private MemberShape? FindReachable<TKey>(TKey key, Viewpoint from, Func<ViewShape, TKey, MemberShape?> find)
    {
        var found = find(_views[from.View], key);

        // An anonymous caller owns nothing, and must not learn the wider view's names by trying them.
        if (from.Call.Caller.IsAuthenticated)
        {
            foreach (var raise in _raises)
            {
                found ??= find(_views[Math.Clamp(raise.View, from.View, from.Ceiling)], key);
            }
        }

        return found;
    }
}
