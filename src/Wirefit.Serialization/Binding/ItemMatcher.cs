using System.Collections;

namespace Wirefit.Serialization;

/// <summary>
/// Pairs the items of an updated list with the ones they replace, so that their unwritable members survive:
/// by their key, or else by being sent back unchanged. It hashes, so that order costs nothing.
/// </summary>
internal sealed class ItemMatcher
{
    public const string KeylessChange = "An item was changed, but has no key by which to tell which one it replaces. "
        + "Send each item's key, and an empty one for a new item.";

    private readonly FormatContext _context;
    private readonly TypeShape _item;
    private readonly MemberShape[] _keys = [];
    private readonly Dictionary<int, LinkedList<(object Item, WireNode Shown)>> _unmatched = [];
    private readonly List<LinkedListNode<(object Item, WireNode Shown)>> _all = [];
    private int _count;
    private bool _sawKeylessItem;

    public ItemMatcher(IEnumerable? current, TypeShape item, FormatContext context)
    {
        (_context, _item) = (context, item);
        var stored = item.Kind == ShapeKind.Scalar ? [] : current?.OfType<object>().ToList() ?? [];
        if (!stored.Exists(existing => StoredValues.HoldUnwritable(existing, item, context)))
        {
            return;
        }

        _keys = item is ObjectShape model ? KeysOf(model, stored) : [];
        foreach (var existing in stored)
        {
            var shown = _keys is [] ? ShownValue.Of(existing, item, context) : KeyOf(existing);
            var hash = Hash(shown);
            _all.Add((_unmatched.GetValueOrDefault(hash) ?? (_unmatched[hash] = [])).AddLast((existing, shown)));
            _count++;
        }
    }

    /// <summary>An item went and another came: that may be an edit, which would silently drop what the caller cannot see.</summary>
    public bool MayLoseValues => _sawKeylessItem && _count > 0;

    /// <summary>Whether any stored item has something to preserve.</summary>
    public bool IsNeeded => _unmatched.Count > 0;

    private ILookup<object?, LinkedListNode<(object Item, WireNode Shown)>> ByModelKey =>
        field ??= _all.ToLookup(candidate => ModelKey.Of(candidate.Value.Item, _context.Catalog));

    public object? Take(WireNode node) => Take(Find(node), isKeyless: _keys is [] || KeyIn(node) is null);

    /// <summary>
    /// The same for an item that another serializer or a converter has made, and may have spelled its own way.
    /// </summary>
    public object? Take(WireNode? sent, object? made)
    {
        if ((sent is null ? null : Find(sent)) is { } found)
        {
            return Take(found, isKeyless: false);
        }

        var key = made is null || _item is not ConvertedShape ? null : ModelKey.Of(made, _context.Catalog);
        if (key is not null)
        {
            return Take(ByModelKey[key].FirstOrDefault(candidate => candidate.List is not null), isKeyless: false);
        }

        // A key that input cannot set is not in what was made.
        return _keys is [] || sent is null || (sent as WireObject)?["$ref"] is not null
            ? Take(ShownValue.Of(made, _item, _context))
            : Take(sent);
    }

    private object? Take(LinkedListNode<(object Item, WireNode Shown)>? found, bool isKeyless)
    {
        found?.List!.Remove(found);
        _count -= found is null ? 0 : 1;
        _sawKeylessItem |= found is null && isKeyless;
        return found?.Value.Item;
    }

    private LinkedListNode<(object Item, WireNode Shown)>? Find(WireNode node)
    {
        var sought = _keys is [] ? node : KeyIn(node);
        var candidate = sought is null || _count == 0 ? null : _unmatched.GetValueOrDefault(Hash(sought))?.First;
        while (candidate is not null && !ShownValue.Matches(sought!, candidate.Value.Shown, _context))
        {
            candidate = candidate.Next;
        }

        return candidate;
    }

    private MemberShape[] KeysOf(ObjectShape model, List<object> stored)
    {
        var view = model.Views[_context.View];
        var keys = model.Key.Members.Select(view.Of).OfType<MemberShape>().Where(key => !key.IsMasked).ToArray();
        if (model.Key.IsStated || keys is not [var id])
        {
            return keys;
        }

        // A member that is only called Id counts where it does tell the items apart.
        var ids = stored.ConvertAll(existing => id.Member.Get(existing));
        return !id.IsConditional && !ids.Exists(ModelKey.IsUnset) && ids.Distinct().Count() == ids.Count ? keys : [];
    }

    private WireList KeyOf(object existing) =>
        new(_keys.Select(key => ShownValue.Of(key.Read(existing, _context.Call), key.Shape, _context)));

    private WireList? KeyIn(WireNode node)
    {
        var members = (node as WireObject)?.Members ?? [];
        var parts = Array.ConvertAll(_keys, key =>
            members.LastOrDefault(member => _context.FindMember(_item, member.Name)?.Member == key.Member).Value);
        return Array.Exists(parts, part => part is null) ? null : new WireList(parts);
    }

    private int Hash(WireNode node) => _keys is []
        ? NodeHash.Of(node, _item, _context)
        : ((WireList)node).Items.Zip(_keys)
            .Aggregate(0, (hash, part) => HashCode.Combine(hash, NodeHash.Of(part.First, part.Second.Shape, _context)));
}
