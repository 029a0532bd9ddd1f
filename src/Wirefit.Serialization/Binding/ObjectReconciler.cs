using System.Collections;

namespace Wirefit.Serialization;

/// <summary>Applies the view to one object that a converter or another serializer has made.</summary>
internal sealed class ObjectReconciler
{
    private readonly Reconciler _values;
    private readonly ObjectShape _shape;
    private readonly object _made;
    private readonly Place _place;
    private readonly FormatContext _context;
    private readonly BindingErrors _errors;
    private readonly WireObject? _sent;
    private readonly List<ModelMember> _kept = [];
    private object? _current;
    private ViewShape _view = null!;

    public ObjectReconciler(Reconciler values, ObjectShape shape, object made, Place place)
    {
        (_values, _shape, _made, _place) =
            (values, shape, made, shape.Foreign?.TakesLooseInput == true ? place with { IsLoose = true } : place);
        (_context, _errors) = (values.Binder.Context, values.Binder.Errors);
        _sent = place.IsConverted ? null : place.Sent as WireObject;
    }

    private ModelDefaults Defaults => field ??= new(_shape, _view, _made, IsOpen);

    private TextPosition Start => _place.Sent?.Position ?? default;

    // The other serializer was kept only from what no object of the type could be given in this call.
    private bool MayHoldMore => _place.IsConverted
        || _place.IsLoose
        || (_values.Binder.Unseen is not null && (_shape.HasRaises || _view.HasConditions));

    /// <summary>The object to put in its place.</summary>
    public object Run()
    {
        _current = _place.Current is { } stored && IsSame(stored) ? stored : null;
        if (_place.IsConverted && !_context.Catalog.HasRules(_shape.Type))
        {
            PassThrough();
            return _made;
        }

        if ((_place.IsConverted || _place.IsLoose) && _values.IsShared(_made))
        {
            return _made;
        }

        var before = _errors.Count;
        _view = _shape.ViewOf(_current, _context.Viewpoint);
        var derived = _current is null || MayHoldMore
            ? []
            : Defaults.FindDerived(_view.Named.Where(member => SentFor(member) is not null));
        var places = Array.ConvertAll(_shape.Members, member => derived.Contains(member) ? default : Reconcile(member));
        KeepFlagsOfKept();
        var model = _current is null ? _made : StoredSubclass.Restore(_made, _current, _shape, _kept, _context);
        var unseen = _kept.FindAll(member => !UnseenValues.IsSeen(_view.Of(member), _current!, _context.Call));
        _values.Binder.Unseen?.Add(_made, unseen);
        if (_current is not null && Identity.Reveals(_shape, _view, _current, model, _context))
        {
            _errors.Malformed(Identity.WouldReveal, Start);
        }

        if (_errors.Count == before)
        {
            var writable = Array.FindAll(_view.Named, member => member.IsWritable && IsOpen(member));
            new ModelValidator(_shape, writable, _values.Binder, places, Start) { TakesNulls = true }.Check(_made);
        }

        return model;
    }

    private bool IsSame(object stored) =>
        (Proxies.Unwrap(stored.GetType()) == _shape.Type || StoredSubclass.IsMeant(stored, _shape, _sent))
        && (_values.Depth == 1
            || !(_sent is null ? Identity.IsOther(_shape, _made, stored) : Identity.IsOther(_shape, _sent, stored, _context)));

    private bool IsOpen(MemberShape? member) =>
        member is { IsGuarded: false } && ObjectShape.Shows(member, _current, _context.Call);

    // A flag alone must not bring out a stored value that it has kept back.
    private void KeepFlagsOfKept()
    {
        foreach (var (_, flag) in _shape.Flags.Where(pair => _kept.Contains(pair.Member) && pair.Flag.Get(_current!) is false))
        {
            Copy(flag, _current);
        }
    }

    // A type without rules is its converter's business, but it may hold models.
    private void PassThrough()
    {
        foreach (var field in Leads.FieldsOf(_shape.Type))
        {
            var place = _place with { Current = _current is null ? null : field.GetValue(_current) };
            var value = field.GetValue(_made);
            var result = _values.Apply(value, _context.Catalog.Get(typeof(object)), place);
            if (!ReferenceEquals(result, value) || value is ValueType)
            {
                field.SetValue(_made, result);
            }
        }
    }

    private MemberValue Reconcile(ModelMember member)
    {
        var shown = _view.Of(member);
        var node = shown is null || member.IsExtensionData ? null : SentFor(shown);
        if (!IsOpen(shown))
        {
            RefuseChange(shown, node);
            PutBack(member);
        }
        else if (_current is not null && IsKept(shown!, node))
        {
            Copy(member, _current);
            _kept.Add(member);
        }
        else if (_place.Merges && node is not null && MergePatch.Removes(node) && IsNeverNull(member))
        {
            _errors.Invalid(_context.GetErrorName(shown!), "A value is required.", node.Position);
        }
        else if (member.Shape is not ScalarShape && MayBeInput(shown!, node))
        {
            Descend(shown!, node);
        }

        return new MemberValue { SentAt = node?.Position };
    }

    // No old client sends a merge patch, so here the model's own promise can hold.
    private bool IsNeverNull(ModelMember member) => member.CanBeNull && _shape.Factory.RulesOf(member).IsNeverNull;

    // What a constructor put there may be shared with the whole app, and is not to be touched.
    private bool MayBeInput(MemberShape member, WireNode? node) =>
        (_shape.Factory.HoldsState(member.Member) || member.Member.Storage is not [])
        && (_place.IsConverted || (member.IsWritable && (_sent is null || node is not null || member.Member.IsExtensionData)));

    private WireNode? SentFor(MemberShape member)
    {
        var (name, names) = (member.Names.Spellings[0], _context.Catalog.Dialect?.NameComparer);
        return _sent?.Members.LastOrDefault(other => Means(other.Name)).Value;

        bool Means(string other) => other == name || (names!.Equals(other, name) && !IsOwnName(other));

        bool IsOwnName(string other) => Array.Exists(_view.Named, known => known.Names.Spellings[0] == other);
    }

    private IEnumerable<WireMember> Unknown() => _sent!.Members.Where(sent =>
        !Array.Exists(_view.Named, known => _context.Catalog.Dialect!.NameComparer.Equals(known.Names.Spellings[0], sent.Name)));

    private bool IsKept(MemberShape member, WireNode? node)
    {
        if (_sent is null)
        {
            return !_place.IsConverted && !member.IsWritable;
        }

        if (!member.IsWritable || CannotBeFilled(member.Member))
        {
            return true;
        }

        if (member.Member.IsExtensionData)
        {
            return _place.Merges && !Unknown().Any();
        }

        // Text that comes back as it went out may be a mask, whoever made it.
        return node is null
            ? _place.Merges || member.IsMasked || member.IsInputOnly || !member.IsWrittenFor(_current!, _context.Call)
            : (member.IsMasked || (member.IsText && node is WireValue { Text.Length: > 0 }))
                && ShownValue.IsUnchanged(node, member, _shape, _current, _context);
    }

    // A getter that gives a read-only wrapper, or a copy, shows only now that input went nowhere.
    private bool CannotBeFilled(ModelMember member) =>
        member.Foreign?.IsOnlyFilled == true
        && member.Get(_made) is var value
        && (value is null or IList { IsReadOnly: true } or IDictionary { IsReadOnly: true } || value != member.Get(_made));

    private void RefuseChange(MemberShape? member, WireNode? node)
    {
        if (member is not { IgnoresInput: false } || !ObjectShape.Shows(member, _current, _context.Call))
        {
            return;
        }

        var isChanged = node is not null
            ? _shape.Factory.CanSet(member.Member) && !ShownValue.IsUnchanged(node, member, _shape, _current, _context)
            : _place.IsConverted && member.IsMasked && IsNewText(member);
        if (isChanged)
        {
            _errors.Malformed(_context.GetErrorName(member), ObjectBinder.CannotBeSet, node?.Position ?? Start);
        }
    }

    private bool IsNewText(MemberShape member) =>
        member.Member.Get(_made) is string { Length: > 0 } text
            && (_current is null || !text.Equals(member.Read(_current, _context.Call)));

    private void PutBack(ModelMember member)
    {
        if (_current is not null)
        {
            Copy(member, _current);
            _kept.Add(member);
        }
        else if (MayHoldMore)
        {
            Copy(member, Defaults.Fresh);
        }
    }

    // Fields go first, because a setter may check or change other members, and a proxy's getter loads what it lacks.
    private void Copy(ModelMember member, object? from)
    {
        if (member.Storage is [] && _shape.Factory.HoldsState(member))
        {
            _shape.Factory.SetterOf(member)?.Invoke(_made, from is null ? null : member.Get(from));
            return;
        }

        if (from is not null && from.GetType() != _shape.Type && member.BackingField is not null)
        {
            _ = member.Get(from);
        }

        foreach (var field in member.Storage)
        {
            field.SetValue(_made, from is null ? null : field.GetValue(from));
        }
    }

    private void Descend(MemberShape shown, WireNode? node)
    {
        var (member, made) = (shown.Member, shown.Member.Get(_made));
        node ??= member.IsExtensionData && _sent is not null ? new WireObject(Unknown()) : null;
        var stored = ShownValue.BasisOf(shown, _current, _context.Call);
        var place = new Place(
            node ?? (_place.IsConverted ? _place.Sent : null),
            stored,
            _place.Merges && node is WireObject or WireList,
            _place.IsConverted)
        {
            IsLoose = _place.IsLoose || member.Foreign?.TakesLooseInput == true,
        };
        _errors.Path.Push(_context.GetErrorName(shown));
        var value = _values.Apply(made, member.Shape, place);
        _errors.Path.Pop();
        if (ReferenceEquals(value, stored) && stored is not null)
        {
            _kept.Add(member);
        }

        if (!ReferenceEquals(value, made) || made is ValueType)
        {
            _shape.Factory.Store(member, _made, value);
        }
    }
}
