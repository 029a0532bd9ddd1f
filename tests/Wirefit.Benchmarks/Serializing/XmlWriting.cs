using BenchmarkDotNet.Attributes;

namespace Wirefit.Benchmarks;

public class XmlWriting : XmlComparison
{
    [Benchmark(Baseline = true)]
    public ReadOnlyMemory<byte> XmlSerializer() => Write(Dtos);

    [Benchmark]
    public ReadOnlyMemory<byte> WirefitDefault() => Write(Questions, WireFormat.Xml);

    [Benchmark]
    public ReadOnlyMemory<byte> WirefitContract() => Write(Questions, ByContract);

    protected override void Prepare()
    {
        RequireSame(XmlSerializer(), WirefitDefault(), nameof(WirefitDefault));
        RequireSame(XmlSerializer(), WirefitContract(), nameof(WirefitContract));
    }
}
