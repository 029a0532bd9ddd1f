namespace Wirefit.Serialization;

/// <summary>The bounds on what is read and written.</summary>
public sealed record WireLimits
{
    /// <summary>The limits with every default.</summary>
    public static WireLimits Default { get; } = new();

    /// <summary>The largest input in bytes, after decompression. Default 8 MiB.</summary>
    public int MaxInputBytes { get; init; } = 8 * 1024 * 1024;

    /// <summary>How deep data may nest, in and out. Default 64. It is also what stops a cycle.</summary>
    public int MaxDepth { get; init; } = 64;

    /// <summary>The most items in one list, or members in one object, of input. Default 100,000.</summary>
    public int MaxItems { get; init; } = 100_000;

    /// <summary>The most values in one input, objects and lists included. It is what bounds the memory to read one. Default 1,000,000.</summary>
    public int MaxValues { get; init; } = 1_000_000;

    /// <summary>The longest <see cref="FieldSelection"/> in characters. Default 2,048.</summary>
    public int MaxFieldsLength { get; init; } = 2048;

    internal string TooManyValues => $"There are more than {MaxValues} values in all. Send them in parts.";
}
