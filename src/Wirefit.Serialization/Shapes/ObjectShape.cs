using System.Collections.Concurrent;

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
        Names = TypeNames.OnWire(type);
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
    public ViewShape ViewOf(object? value, FormatContext context)
    {
        if (_faults.Length > 0)
        {
            throw new ShapeException(string.Join(' ', _faults));
        }

        var view = context.View;
        foreach (var raise in _raises)
        {
            var raised = Math.Min(raise.View, context.Ceiling);
            if (raised > view && value is not null && raise.When(value, context.Call))
            {
                view = raised;
            }
        }

        return _views[view];
    }

    /// <summary>The wider views to which a rule may raise an object in this call.</summary>
    public IEnumerable<ViewShape> RaisedViews(FormatContext context) =>
        _raises.Select(raise => Math.Min(raise.View, context.Ceiling)).Where(view => view > context.View).Distinct().Order().Select(view => _views[view]);

    /// <summary>Finds a member in any view that some object of this type could have for this caller.</summary>
    public MemberShape? FindReachable(string name, FormatContext context) => FindReachable(name, context, static (view, key) => view.Find(key));

    /// <summary>The same, by <see cref="IndexOf"/>.</summary>
    public MemberShape? FindReachable(int index, FormatContext context) => _views[context.View].At(index) ?? FindReachable(index, context, static (view, key) => view.At(key));

    /// <summary>The place of a member by its declared name, or -1. A contract names members so, and no rename or naming style can move them.</summary>
    public int IndexOf(string name) => _indexes.GetOrAdd(name, static (key, members) =>
        (Array.Find(members, member => member.Name == key) ?? Array.Find(members, member => member.Name.Equals(key, StringComparison.OrdinalIgnoreCase))) is { IsExtensionData: false } found ? found.Index : -1, Members);

    private MemberShape? FindReachable<TKey>(TKey key, FormatContext context, Func<ViewShape, TKey, MemberShape?> find)
    {
        var found = find(_views[context.View], key);

        // An anonymous caller owns nothing, and must not learn the wider view's names by trying them.
        if (context.Call.Caller.IsAuthenticated)
        {
            foreach (var raise in _raises)
            {
                found ??= find(_views[Math.Clamp(raise.View, context.View, context.Ceiling)], key);
            }
        }

        return found;
    }

    public ObjectShape? FindSubtype(string name) =>
        Subtypes.Prepend(this).FirstOrDefault(shape => !shape.Type.IsAbstract && (shape.Names[NameStyle.AsDeclared].Text == name || KnownTypes.IsCalled(shape.Type, name)));

    public bool Declares(string name) => _memberNames.Exists(names => names.Spellings.Contains(name, StringComparer.OrdinalIgnoreCase));

    internal override void Write(object value, ShapeWalk walk) => Write(value, this, walk);

    public void Write(object value, TypeShape declared, ShapeWalk walk)
    {
        if (walk.Defers(SlotKind.Members, value, this))
        {
            return;
        }

        var view = ViewOf(value, walk.Context);
        var fields = walk.Enter(this);
        walk.Writer.StartObject(this, declared);
        foreach (var member in view.Members)
        {
            if ((fields is null || walk.Select(fields, member.Names.Spellings)) && Shows(member, value, walk.Call))
            {
                member.Write(value, walk);
            }
        }

        if (view.ExtensionData is { Shape: MapShape map } bag && Shows(bag, value, walk.Call) && bag.Read(value, walk.Call) is { } entries)
        {
            // An entry named like a member would repeat it, or bring back a hidden one.
            map.WriteEntries(entries, fields, walk, skip: Declares);
        }

        walk.Writer.EndObject();
        walk.Leave(fields);
    }

    public static bool Shows(MemberShape member, object? owner, CallContext call) =>
        member.Condition is null || (owner is not null && member.Condition(owner, call));
}
