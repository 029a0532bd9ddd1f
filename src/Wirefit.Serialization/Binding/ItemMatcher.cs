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
    private bool _sawNewItem;

    public ItemMatcher(IEnumerable? current, TypeShape item, FormatContext context)
    {
        _context = context;
        _item = item;
        if (current is null || !HasUnwritable(item, []))
        {
            return;
        }

        _key = (item as ObjectShape)?.Views[context.View].Members.FirstOrDefault(member => !member.IsMasked && member.Member.Info.IsDefined(typeof(KeyAttribute)));
        _unmatched.AddRange(current.OfType<object>().Select(existing =>
            (existing, _key is null ? ShownValue.Of(existing, item, context) : ShownValue.Of(_key.Read(existing, context.Call), _key.Shape, context))));
    }

    /// <summary>An item went and another came: that may be an edit, which would silently drop what the caller cannot see.</summary>
    public bool MayLoseValues => _key is null && _sawNewItem && _unmatched.Count > 0;

    public object? Take(WireNode node)
    {
        var sought = _key is null ? node : (node as WireObject)?.Members.FirstOrDefault(member => _context.FindMember(_item, member.Name) == _key).Value;
        var index = sought is null ? -1 : _unmatched.FindIndex(candidate => ShownValue.Matches(sought, candidate.Shown, _context));
        if (index < 0)
        {
            _sawNewItem = true;
            return null;
        }

        var found = _unmatched[index].Item;
        _unmatched.RemoveAt(index);
        return found;
    }

    private bool HasUnwritable(TypeShape shape, HashSet<TypeShape> seen) => seen.Add(shape) && shape switch
    {
        ObjectShape model => model.Members.Where(model.Factory.HoldsState).Any(member =>
            Array.Find(model.Views[_context.View].Members, shown => shown.Member == member) is not { IsWritable: true, IsMasked: false, Condition: null }
            || HasUnwritable(member.Shape, seen)),
        _ => shape.Item is { } item && HasUnwritable(item, seen),
    };
}
