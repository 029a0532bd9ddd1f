namespace Wirefit.Serialization;

/// <summary>The state of one pass over a model. Every format's output comes from this pass.</summary>
internal sealed class ShapeWalk(FormatContext context, ShapeWriter writer)
{
    private readonly NameStyle _naming = context.Style.Naming;

    // A format that takes nodes needs the null members too, as CSV does for its columns.
    private readonly bool _writesNulls = writer is NodeBuilder or SlotStack || context.Style.Nulls == NullStyle.Write;
    private int _depth;
    private bool _isResuming;

    public FormatContext Context { get; } = context;

    public CallContext Call { get; } = context.Call;

    public DateStyle Dates { get; } = context.Style.Dates;

    public ShapeWriter Writer { get; } = writer;

    public NodeBuilder? Nodes { get; } = writer as NodeBuilder;

    public SlotStack? Slots { get; } = writer as SlotStack;

    /// <summary>What is selected at the current place. Null means everything.</summary>
    public FieldSelection? Fields { get; set; }

    public bool WritesNulls => _writesNulls;

    public void Value(object? value, TypeShape declared)
    {
        if (value is null)
        {
            Writer.Null();
        }
        else if (declared.Kind is not (ShapeKind.Members or ShapeKind.Any) || value.GetType() == declared.Type)
        {
            declared.Write(value, this);
        }
        else
        {
            // A subclass or an object member answers to the rules of what it really is.
            var actual = Context.Catalog.Get(value.GetType());
            if (actual is ObjectShape model)
            {
                model.Write(value, declared, this);
            }
            else
            {
                actual.Write(value, this);
            }
        }
    }

    /// <summary>Whether the writer will ask for this object or list later, by <see cref="Resume"/>, rather than take it now.</summary>
    public bool Defers(SlotKind kind, object value, TypeShape? shape)
    {
        if (Slots is null || _isResuming)
        {
            _isResuming = false;
            return false;
        }

        if (shape is ListShape or MapShape && value is not (System.Collections.ICollection or WireNode))
        {
            ShapeNow(value, shape, Fields);
        }
        else
        {
            Slots.Defer(kind, value, shape, Fields);
        }

        return true;
    }

    public void Resume(object value, TypeShape? shape, FieldSelection? fields, int depth)
    {
        (Fields, _depth, _isResuming) = (fields, depth, true);
        if (value is WireObject or WireList)
        {
            NodeReplay.WriteContent((WireNode)value, this);
        }
        else
        {
            shape!.Write(value, this);
        }
    }

    public void Member(MemberShape member) => Writer.Name(member.Names[_naming], member);

    public void TextMember(MemberShape member, string text)
    {
        if (Slots?.TryPut(member, text) != true)
        {
            Member(member);
            Writer.Text(text);
        }
    }

    public void NullMember(MemberShape member)
    {
        if (_writesNulls)
        {
            Member(member);
            Writer.Null();
        }
    }

    /// <summary>Goes one level down, and returns the selection to pass to <see cref="Leave"/>.</summary>
    public FieldSelection? Enter(TypeShape? shape)
    {
        if (++_depth > Context.Limits.MaxDepth)
        {
            throw TooDeep(shape);
        }

        return Fields;
    }

    public void Leave(FieldSelection? fields)
    {
        _depth--;
        Fields = fields;
    }

    /// <summary>Whether a name is selected. If it is, the selection below it becomes the current one.</summary>
    public bool Select(FieldSelection fields, ReadOnlySpan<string> spellings)
    {
        foreach (var spelling in spellings)
        {
            if (fields.Includes(spelling, out var below))
            {
                Fields = below;
                return true;
            }
        }

        return false;
    }

    /// <summary>A lazy sequence may reuse or dispose of what an item holds, so each is shaped before the next is asked for.</summary>
    private void ShapeNow(object sequence, TypeShape shape, FieldSelection? fields)
    {
        var nodes = NodeBuilder.Build(Context, walk =>
        {
            walk.Fields = fields;
            shape.Write(sequence, walk);
        });
        Fields = null;
        NodeReplay.Write(nodes, this);
        Fields = fields;
    }

    private ShapeException TooDeep(TypeShape? shape) => new(
        $"The data nests deeper than {Context.Limits.MaxDepth} levels at {(shape is null ? "plain data" : TypeNames.InCode(shape.Type))}. If it is a cycle, mark the member that points back [Hidden].");
}
