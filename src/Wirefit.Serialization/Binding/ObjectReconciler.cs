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
    private readonly Lazy<object?> _fresh;
    private object? _current;
    private ViewShape _view = null!;

    public ObjectReconciler(Reconciler values, ObjectShape shape, object made, Place place)
    {
        (_values, _shape, _made, _place) =
            (values, shape, made, shape.Foreign?.TakesLooseInput == true ? place with { IsLoose = true } : place);
        (_context, _errors) = (values.Binder.Context, values.Binder.Errors);
        _sent = place.IsConverted ? null : place.Sent as WireObject;
        _fresh = new(CreateFresh, isThreadSafe: false);
    }

    private TextPosition Start => _place.Sent?.Position ?? default;

    // The other serializer was kept only from what no object of the type could be given in this call.
    private bool MayHoldMore => _place.IsConverted
        || _place.IsLoose
        || (_values.Binder.Unseen is not null && (_shape.HasRaises || _view.HasConditions));

    public void Run()
    {
        _current = _place.Current is { } stored && IsSame(stored) ? stored : null;
        if (_place.IsConverted && !_context.Catalog.HasRules(_shape.Type))
        {
            PassThrough();
            return;
        }

        var before = _errors.Count;
        _view = _shape.ViewOf(_current, _context.Viewpoint);
        var derived = _current is null || MayHoldMore ? [] : FindDerived();
        var places = Array.ConvertAll(_shape.Members, member => derived.Contains(member) ? default : Reconcile(member));
        KeepFlagsOfKept();
        _values.Binder.Unseen?.Add(
            _made, _kept.FindAll(member => !UnseenValues.IsSeen(_view.Of(member), _current!, _context.Call)));
        if (_current is not null && Identity.Reveals(_shape, _view, _current, _made, _context))
        {
            _errors.Malformed(Identity.WouldReveal, Start);
        }

        if (_errors.Count == before)
        {
            var writable = Array.FindAll(_view.Named, member => member.IsWritable && IsOpen(member));
            new ModelValidator(_shape, writable, _values.Binder, places, Start).Check(_made);
        }
    }

    private bool IsSame(object stored) => Proxies.Unwrap(stored.GetType()) == _shape.Type
        && (_values.Depth == 1
            || !(_sent is null ? Identity.IsOther(_shape, _made, stored) : Identity.IsOther(_shape, _sent, stored, _context)));

    private bool IsOpen(MemberShape? member) =>
        member is { IsGuarded: false } && ObjectShape.Shows(member, _current, _context.Call);

    /// <summary>The members that the model's own code has set from input: a flag, or a hash of a password.</summary>
    private List<ModelMember> FindDerived()
    {
        var sent = _view.Named.Where(member => member.IsWritable && SentFor(member) is not null)
            .Select(member => member.Member)
            .ToList();
        var raised = _shape.Flags.Where(pair => sent.Contains(pair.Member) && pair.Flag.Get(_made) is true);
        List<ModelMember> derived = [.. raised.Select(pair => pair.Flag)];
        if (sent.TrueForAll(member => member.BackingField is not null)
            || _shape.Callbacks.Read is not null
            || _shape.Callbacks.Reading is not null)
        {
            return derived;
        }

        // Two new objects tell a default that is the same each time from one such as a new id.
        var (first, second) = (_fresh.Value, CreateFresh());
        var closed = _shape.Members.Where(member =>
            first is not null && _view.Of(member) is not { IsWritable: true } && member.Storage is not []);
        derived.AddRange(closed.Where(member => Same(member, first!, second!) && !Same(member, first!, _made)));
        return derived;

        static bool Same(ModelMember member, object one, object other) => Array.TrueForAll(member.Storage, field =>
            System.Collections.StructuralComparisons.StructuralEqualityComparer.Equals(field.GetValue(one), field.GetValue(other)));
    }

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
        else if (member.Shape is not ScalarShape && MayBeInput(shown!, node))
        {
            Descend(shown!, node);
        }

        return new MemberValue { SentAt = node?.Position };
    }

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

        if (!member.IsWritable || member.Member.IsExtensionData)
        {
            return !member.IsWritable || (_place.Merges && !Unknown().Any());
        }

        // Text that comes back as it went out may be a mask, whoever made it.
        return node is null
            ? _place.Merges || member.IsMasked || member.IsInputOnly || !member.IsWrittenFor(_current!, _context.Call)
            : (member.IsMasked || (member.IsText && node is WireValue { Text.Length: > 0 }))
                && ShownValue.IsUnchanged(node, member, _shape, _current, _context);
    }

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
            Copy(member, _fresh.Value);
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
            _place.Merges && node is WireObject,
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

    /// <summary>
    /// An object that was given only what the view may write, and so has the other members' defaults.
    /// </summary>
    private object? CreateFresh()
    {
        var values = Array.ConvertAll(_shape.Members, member =>
            IsOpen(_view.Of(member)) && _shape.Factory.IsParameter(member)
                ? new MemberValue(member.Get(_made))
                : default);
        try
        {
            return _shape.Factory.CanCreate ? _shape.Factory.Create(values) : null;
        }
        catch (ArgumentException)
        {
            return null;
        }
    }
}
