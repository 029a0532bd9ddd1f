using System.Collections;

namespace Wirefit.Serialization;

/// <summary>Where a value stands in an update.</summary>
/// <param name="Sent">What input said there, if that can be told.</param>
/// <param name="Current">The stored value that it replaces.</param>
/// <param name="Merges">Whether what input leaves out is kept.</param>
/// <param name="IsConverted">Whether a converter made it, which may have set any member.</param>
internal readonly record struct Place(WireNode? Sent, object? Current, bool Merges, bool IsConverted)
{
    /// <summary>Whether it is inside something that input reached past the guarded members.</summary>
    public bool IsLoose { get; init; }
}

/// <summary>
/// Applies the view to what a converter or another serializer has made. Nodes only help to pair values and word
/// errors: a member that the view cannot write is put back, whatever they say.
/// </summary>
/// <param name="binder">Has the call and its errors.</param>
/// <param name="makeAgain">Reads the same input a second time.</param>
internal sealed class Reconciler(ValueBinder binder, Func<object?> makeAgain)
{
    private readonly Lazy<ObjectGraph> _again = new(
        () => new ObjectGraph(_ => []).Explore(makeAgain() ?? ""), isThreadSafe: false);
    private readonly HashSet<object> _seen = new(ReferenceEqualityComparer.Instance);
    private readonly FormatContext _context = binder.Context;
    private readonly BindingErrors _errors = binder.Errors;

    public ValueBinder Binder => binder;

    /// <summary>How many objects deep it is.</summary>
    public int Depth { get; private set; }

    /// <summary>
    /// Whether a converter looked an object up rather than made it. Then it is the app's, and not to be changed.
    /// </summary>
    public bool IsShared(object made) => made is not ValueType && _again.Value.Holds(made);

    public object? Converted(object made, object? current, TextPosition at)
    {
        Depth = 1;
        return Visit(
            made,
            _context.Catalog.Behind(made.GetType()),
            new Place(new WireValue(WireValueKind.Null, null) { Position = at }, current, Merges: false, IsConverted: true));
    }

    /// <summary>The value to put in this place, which may be the stored one.</summary>
    public object? Apply(object? made, TypeShape declared, Place place)
    {
        if (made is null || declared is ScalarShape)
        {
            return made;
        }

        var shape = declared is ObjectShape or AnyShape ? _context.Catalog.Get(made.GetType()) : declared;
        if (shape is not ConvertedShape && (declared is not AnyShape || place.IsConverted || place.Current is null))
        {
            return Visit(made, shape is ObjectShape ? _context.Catalog.Behind(made.GetType()) : shape, place);
        }

        if (place is { Sent: { } sent, Current: { } current, IsConverted: false }
            && ShownValue.Matches(sent, current, declared, _context))
        {
            return current;
        }

        if (declared is AnyShape && place.Sent is WireObject or WireList && made.GetType() != place.Current?.GetType()
            && StoredValues.HoldUnwritable(place.Current, declared, _context))
        {
            return binder.Expected("no change to this member", place.Sent!);
        }

        return Visit(
            made,
            _context.Catalog.Behind(made.GetType()),
            shape is ConvertedShape ? place with { IsConverted = true, Merges = false } : place);
    }

    // Reference handling wraps a list in an object.
    private static IReadOnlyList<WireNode>? ItemsIn(WireNode? sent) =>
        ((sent as WireObject)?["$values"] ?? sent) is WireList list ? list.Items : null;

    // Newtonsoft.Json adds to the items that a constructor gave a list, and a patch replaces the list.
    private static int Surplus(object made, Place place) => ((made as IList)?.Count - ItemsIn(place.Sent)?.Count) ?? 0;

    private object Visit(object made, TypeShape shape, Place place)
    {
        if (shape is ScalarShape or AnyShape || Leads.Nowhere(made.GetType()) || !_seen.Add(made))
        {
            return made;
        }

        System.Runtime.CompilerServices.RuntimeHelpers.EnsureSufficientExecutionStack();
        switch (shape)
        {
            case ObjectShape model:
                Depth++;
                made = new ObjectReconciler(this, model, made, place).Run();
                Depth--;
                return made;
            case ListShape list when place.Merges && Surplus(made, place) is > 0 and var surplus:
                return VisitList(list.Factory.Create([.. list.Items(made).Cast<object?>().Skip(surplus)]), list, place);
            case ListShape { Item: not ScalarShape } list:
                return VisitList(made, list, place);
            case MapShape map:
                return new MapReconciler(this, map, place).Run(made);
            default:
                return made;
        }
    }

    private object VisitList(object made, ListShape shape, Place place)
    {
        var items = shape.Items(made).Cast<object?>().ToList();
        var item = shape.Item is ConvertedShape ? shape.Item : _context.Catalog.Get(shape.ItemType);
        var nodes = !place.IsConverted && made is IList && ItemsIn(place.Sent) is { } sent && sent.Count == items.Count
            ? sent
            : null;
        var matcher = shape.Type.IsInstanceOfType(place.Current) || place.Current is IEnumerable
            ? new ItemMatcher(shape.Items(place.Current), item, _context)
            : null;
        var (before, isChanged) = (_errors.Count, false);
        for (var i = 0; i < items.Count; i++)
        {
            var current = matcher is { IsNeeded: true } ? matcher.Take(nodes?[i], items[i]) : null;
            _errors.Path.Push(i);
            var value = Apply(items[i], item, place with { Sent = nodes?[i], Current = current, Merges = false });
            _errors.Path.Pop();
            isChanged |= IsReplaced(items[i], value);
            items[i] = value;
        }

        if (_errors.Count == before && matcher?.MayLoseValues == true)
        {
            _errors.Malformed(ItemMatcher.KeylessChange, place.Sent?.Position ?? default);
        }

        return isChanged && _errors.Count == before ? Refill(made, shape, items) : made;
    }

    private static object Refill(object made, ListShape shape, List<object?> items)
    {
        if (made is not IList { IsReadOnly: false } list || made is Array { Rank: > 1 })
        {
            return shape.Factory.Create(items);
        }

        for (var i = 0; i < items.Count; i++)
        {
            list[i] = items[i];
        }

        return list;
    }

    // A struct is changed in its box, so its collection has to be made again.
    public bool IsReplaced(object? made, object? value) => !ReferenceEquals(made, value)
        || (made is ValueType && (_context.Catalog.HasRules(made.GetType()) || made.GetType().IsGenericType));
}
