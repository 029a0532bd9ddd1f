using System.Xml;
using BenchmarkDotNet.Attributes;

namespace Wirefit.Benchmarks;

public class XmlReading : XmlComparison
{
    // The largest document is past the default limits.
    private readonly WireSerializer _reader = new(Samples.AddRules(new ViewRules()), new WireLimits { MaxInputBytes = int.MaxValue, MaxValues = int.MaxValue });
    private byte[] _document = [];

    [Benchmark(Baseline = true)]
    public object XmlSerializer()
    {
        using var xml = XmlReader.Create(new MemoryStream(_document));
        return Cached.Deserialize(xml)!;
    }

    [Benchmark]
    public List<Question> WirefitContract() => _reader.Read<List<Question>>(_document, ByContract, Options);

    protected override void Prepare()
    {
        _document = Write(Dtos).ToArray();
        RequireSame(_document, Write(XmlSerializer()), nameof(XmlSerializer));
        RequireSame(_document, Write(WirefitContract(), ByContract), nameof(WirefitContract));
    }
}
