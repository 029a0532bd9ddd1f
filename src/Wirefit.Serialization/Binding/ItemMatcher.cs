using System.Collections;
using System.ComponentModel.DataAnnotations;
using System.Reflection;

namespace Wirefit.Serialization;

/// <summary>
/// Pairs the items of an updated list with the ones they replace, so that their unwritable members survive:
/// by a member marked <see cref="KeyAttribute"/>, or else by being sent back unchanged.
/// </summary>
internal sealed class ItemMatcher
{
    private readonly FormatContext _context;
    private readonly TypeShape _item;
    private readonly MemberShape? _key;
    private readonly List<(object Item, WireNode Shown)> _unmatched = [];
    private bool _sawKeylessItem;

    public ItemMatcher(IEnumerable? current, TypeShape item, FormatContext context)
    {
        _context = context;
        _item = item;
        if (current is null || item.Kind == ShapeKind.Scalar || !HoldsUnwritable(current, context))
        {
            return;
        }

        _key = (item as ObjectShape)?.Views[context.View].Members.FirstOrDefault(member => !member.IsMasked && member.Member.Info.IsDefined(typeof(KeyAttribute)));
        _unmatched.AddRange(current.OfType<object>().Select(existing =>
            (existing, _key is null ? ShownValue.Of(existing, item, context) : ShownValue.Of(_key.Read(existing, context.Call), _key.Shape, context))));
    }

    /// <summary>An item went and another came: that may be an edit, which would silently drop what the caller cannot see.</summary>
    public bool MayLoseValues => _sawKeylessItem && _unmatched.Count > 0;

    /// <summary>Whether a stored value has a member, at any depth and whatever its declared type, that input could not bring back.</summary>
    public static bool HoldsUnwritable(object? value, FormatContext context, int depth = 0) => value is not null && (depth > context.Limits.MaxDepth || context.Catalog.Get(value.GetType()) switch
    {
        ObjectShape model => model.Members.Where(member => model.Factory.HoldsState(member) || member.StateField is not null).Any(member =>
            Array.Find(model.Views[context.View].Members, shown => shown.Member == member) is not { IsWritable: true, IsMasked: false, Condition: null }
            || HoldsUnwritable(member.Get(value), context, depth + 1)),
        ListShape { Item.Kind: not ShapeKind.Scalar } => ((IEnumerable)value).Cast<object?>().Any(item => HoldsUnwritable(item, context, depth + 1)),
        MapShape map => map.Entries(value).Any(entry => HoldsUnwritable(entry.Value, context, depth + 1)),
        _ => false,
    });

    public object? Take(WireNode node)
    {
        var sought = _key is null ? node : (node as WireObject)?.Members.FirstOrDefault(member => _context.FindMember(_item, member.Name) == _key).Value;
        var index = sought is null ? -1 : _unmatched.FindIndex(candidate => ShownValue.Matches(sought, candidate.Shown, _context));
        if (index < 0)
        {
            _sawKeylessItem |= _key is null || sought is null;
            return null;
        }

        var found = _unmatched[index].Item;
        _unmatched.RemoveAt(index);
        return found;
    }
}
