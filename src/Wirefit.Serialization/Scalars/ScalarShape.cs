namespace Wirefit.Serialization;

/// <summary>A type that is one value on the wire.</summary>
internal abstract class ScalarShape(Type type, string name, string expected) : TypeShape(type, ShapeKind.Scalar)
{
    /// <summary>Completes "Expected ..." in an error.</summary>
    public string Expected => expected;

    public virtual string JsonType => "string";

    /// <summary>The only values that there are, where they are few.</summary>
    public virtual IEnumerable<string>? Choices => null;

    internal override NameSet Names { get; } = new(name, isExact: false);

    /// <summary>The value, or null when the input does not fit.</summary>
    public abstract object? Parse(WireValue input, DateStyle dates);

    public abstract UnboxedMember Unbox(ModelMember member);

    public abstract bool TryWriteItems(object list, ShapeWalk walk);

    public string ToText(object value, FormatContext context) => ((WireValue)NodeBuilder.Build(context, walk => Write(value, walk))).Text!;
}

internal abstract class ScalarShape<T>(string name, string expected) : ScalarShape(typeof(T), name, expected)
    where T : notnull
{
    public override UnboxedMember Unbox(ModelMember member) => member.Type == typeof(T)
        ? new UnboxedMember<T>(EmittedAccess.Getter<T>(member.Info), this)
        : (UnboxedMember)Activator.CreateInstance(typeof(UnboxedNullableMember<>).MakeGenericType(typeof(T)), member, this)!;

    public override bool TryWriteItems(object list, ShapeWalk walk)
    {
        if (!typeof(T).IsValueType || list is not IReadOnlyList<T> items)
        {
            return false;
        }

        for (var i = 0; i < items.Count; i++)
        {
            WriteValue(items[i], walk);
        }

        return true;
    }

    public void WriteValue(T value, ShapeWalk walk)
    {
        walk.Nodes?.Expect(value, IsTyped(walk.Dates));
        Format(value, walk);
    }

    internal override void Write(object value, ShapeWalk walk) => WriteValue((T)value, walk);

    /// <summary>Whether a format may spell the value its own way, rather than take the text as given.</summary>
    protected virtual bool IsTyped(DateStyle dates) => true;

    protected abstract void Format(T value, ShapeWalk walk);
}
