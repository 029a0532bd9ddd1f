using System.Buffers;

namespace Wirefit.Serialization;

/// <summary>How one type is written as XML and read from it.</summary>
internal abstract class TypeContract
{
    public abstract string Charset { get; }

    public abstract IEnumerable<string> FindFaults(TypeShape shape, ShapeCatalog catalog);

    /// <summary>The contract for a list of the type.</summary>
    public virtual TypeContract ForList() => this;

    /// <summary>Tells a call how its XML is made.</summary>
    public virtual void Mark(FormatContext context) => context.HasContract = true;

    public abstract void Write(WireNode data, FormatContext context, IBufferWriter<byte> output);

    public virtual void WriteModel(object? value, FormatContext context, IBufferWriter<byte> output) =>
        Write(NodeBuilder.Document(value, context), context, output);

    public abstract WireNode Read(ReadOnlySpan<byte> input, FormatContext context);
}
