using System.Buffers;
using BenchmarkDotNet.Attributes;

namespace Wirefit.Benchmarks;

/// <summary>The same questions as models and as ready DTOs, and buffers that every contender reuses.</summary>
public abstract class Comparison : IDisposable
{
    [Params("public", "contact")]
    public string View { get; set; } = "public";

    [Params(1, 100, 10_000)]
    public int Count { get; set; }

    protected WireSerializer Serializer { get; } = new(Samples.AddRules(new ViewRules()));

    protected WireOptions Options { get; private set; } = null!;

    protected List<Question> Questions { get; private set; } = [];

    protected object Dtos { get; private set; } = null!;

    protected ArrayBufferWriter<byte> Buffer { get; } = new();

    protected MemoryStream Stream { get; } = new();

    [GlobalSetup]
    public void Setup()
    {
        Options = new WireOptions(View) { Ceiling = "contact", Call = new CallContext(new Caller("someone")) };
        Questions = Samples.Questions(Count);
        Dtos = View == "public" ? Samples.Dtos(Questions, Samples.Public) : Samples.Dtos(Questions, Samples.Contact);
        Prepare();
    }

    public void Dispose()
    {
        Stream.Dispose();
        GC.SuppressFinalize(this);
    }

    protected static void RequireSame(ReadOnlyMemory<byte> expected, ReadOnlyMemory<byte> actual, string contender)
    {
        if (expected.IsEmpty || !expected.Span.SequenceEqual(actual.Span))
        {
            throw new InvalidOperationException($"{contender} gives other content, from byte {expected.Span.CommonPrefixLength(actual.Span)} on.");
        }
    }

    /// <summary>Sets the contenders up, and checks that they give the same content.</summary>
    protected abstract void Prepare();

    protected ReadOnlyMemory<byte> Write(List<Question> questions, WireFormat format)
    {
        Buffer.ResetWrittenCount();
        Serializer.Write(questions, typeof(List<Question>), format, Options, Buffer);
        return Buffer.WrittenMemory;
    }
}
