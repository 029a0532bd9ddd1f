namespace Wirefit.Serialization;

/// <summary>Builds one object from input, under the view that the object it replaces has for this caller.</summary>
internal struct ObjectBinder(ValueBinder values, ObjectShape shape, WireObject data, object? current)
{
    private readonly FormatContext _context = values.Context;
    private readonly BindingErrors _errors = values.Errors;
    private readonly ViewShape _view = shape.ViewOf(current, values.Context.Viewpoint);
    private readonly MemberValue[] _members = values.RentMembers(shape.Members.Length);
    private MemberShape? _previous;
    private List<WireMember>? _extra;

    public object? Bind()
    {
        var model = Build();
        values.ReturnMembers(_members, shape.Members.Length);
        return model;
    }

    private object? Build()
    {
        var before = _errors.Count;
        KeepUnwritable();
        foreach (var (name, node) in data.Span)
        {
            Accept(name, node);
        }

        BindExtensionData();
        var validator = new ModelValidator(shape, Settable(), _context, _errors, _members, data.Position);
        validator.CheckSent();
        if (_errors.Count > before)
        {
            return null;
        }

        try
        {
            var model = shape.Factory.Create(_members.AsSpan(0, shape.Members.Length));
            if (current is not null)
            {
                shape.Factory.CopyGetOnlyState(current, model);
            }

            validator.Check(model);
            return model;
        }
        catch (ArgumentException)
        {
            // A guard in a constructor or setter. Its text may quote the value.
            _errors.Invalid("The values were refused.", data.Position);
            return null;
        }
    }

    private readonly MemberShape[] Settable()
    {
        var settable = _view.WritableAmong(data.Carried);
        return _view.HasConditions ? Array.FindAll(settable, IsWritable) : settable;
    }

    private readonly bool IsWritable(MemberShape? member) => member is { IsWritable: true } && ObjectShape.Shows(member, current, _context.Call);

    private readonly void KeepUnwritable()
    {
        if (current is null)
        {
            return;
        }

        foreach (var member in shape.Members)
        {
            var shown = _view.At(member.Index) ?? (member.IsExtensionData ? _view.ExtensionData : null);

            // The sender of a masked member never saw its value, so leaving it out cannot mean "clear it".
            if ((!IsWritable(shown) || shown!.IsMasked || data.Carried?.Contains(member.Name) == false) && shape.Factory.HoldsState(member))
            {
                _members[member.Index] = new MemberValue(member.Get(current));
            }
        }
    }

    private void Accept(string name, WireNode node)
    {
        var member = _previous = _view.Find(name, _previous);
        if (member is null && IsWritable(_view.ExtensionData) && !shape.Declares(name))
        {
            (_extra ??= []).Add(new WireMember(name, node));
            return;
        }

        if (member is null || !ObjectShape.Shows(member, current, _context.Call))
        {
            _errors.Path.Push(name);
            _errors.Malformed("There is no such member.", node.Position);
            _errors.Path.Pop();
        }
        else
        {
            Accept(member, node);
        }
    }

    private readonly void Accept(MemberShape member, WireNode node)
    {
        var index = member.Member.Index;
        if (_members[index].SentAt is not null)
        {
            Refuse(member, "The member appears more than once.", node);
            return;
        }

        _members[index].SentAt = node.Position;
        if ((!member.IsWritable || member.IsMasked) && IsUnchanged(member, node))
        {
            return;
        }

        if (!member.IsWritable)
        {
            Refuse(member, "The member cannot be set. Leave it out, or send it back unchanged.", node);
            return;
        }

        var value = values.TryParse(node, member.Shape) ?? BindValue(member, node);
        _members[index] = new MemberValue(value) { SentAt = node.Position };
    }

    private readonly void Refuse(MemberShape member, string message, WireNode node)
    {
        _errors.Path.Push(_context.GetErrorName(member));
        _errors.Malformed(message, node.Position);
        _errors.Path.Pop();
    }

    private readonly object? BindValue(MemberShape member, WireNode node)
    {
        var rules = shape.Factory.RulesOf(member.Member);
        var existing = current is null || member.Shape.Kind == ShapeKind.Scalar ? null : member.Member.Get(current);
        _errors.Path.Push(_context.GetErrorName(member));
        var value = values.Bind(node, member.Shape, existing, rules.RefusesNull, rules.RefusesNullItems);
        _errors.Path.Pop();
        return value;
    }

    // Compared with what this caller is shown, never with the true value, which guessing could otherwise uncover.
    private readonly bool IsUnchanged(MemberShape member, WireNode node) =>
        ShownValue.Matches(node, current is null ? null : member.Read(current, _context.Call), member.Shape, _context);

    private readonly void BindExtensionData()
    {
        if (_extra is not null && _view.ExtensionData is { Shape: MapShape map } bag)
        {
            var existing = current is null ? null : bag.Member.Get(current);
            _members[bag.Member.Index] = new MemberValue(values.BindMap(new WireObject(_extra), map, existing, refusesNullItems: false));
        }
    }
}
