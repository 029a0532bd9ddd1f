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
    public abstract object? Parse(ScalarText input, DateStyle dates);

    public abstract void Write(object value, ScalarWriter writer, DateStyle dates);

    /// <summary>Writes a list of structs without boxing them. False for any other list.</summary>
    public abstract bool TryWriteItems(object list, ScalarWriter writer, DateStyle dates);
}

internal abstract class ScalarShape<T>(string name, string expected) : ScalarShape(typeof(T), name, expected)
    where T : notnull
{
    public override void Write(object value, ScalarWriter writer, DateStyle dates) =>
        WriteValue((T)value, writer, dates);

    public override bool TryWriteItems(object list, ScalarWriter writer, DateStyle dates)
    {
        if (!typeof(T).IsValueType || list is not IReadOnlyList<T> items)
        {
            return false;
        }

        for (var i = 0; i < items.Count; i++)
        {
            WriteValue(items[i], writer, dates);
        }

        return true;
    }

    public void WriteValue(T value, ScalarWriter writer, DateStyle dates)
    {
        if (writer.Wants == ScalarDetail.Value)
        {
            writer.ExpectValue(value, IsTyped(dates));
        }

        Format(value, writer, dates);
    }

    /// <summary>Whether a format may spell the value its own way, rather than take the text as given.</summary>
    protected virtual bool IsTyped(DateStyle dates) => true;

    protected abstract void Format(T value, ScalarWriter writer, DateStyle dates);
}
