using System.Buffers;
using System.Reflection;
using System.Text;
using System.Text.Json.Nodes;
using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp;
using Wirefit.Cli.Files;
using Wirefit.Learning;
using Wirefit.Serialization;

namespace Wirefit.Cli.Tests;

/// <summary>A contract learned from samples.</summary>
internal sealed class Learned
{
    private static readonly MetadataReference[] References =
        [.. ((string)AppContext.GetData("TRUSTED_PLATFORM_ASSEMBLIES")).Split(Path.PathSeparator).Select(path => MetadataReference.CreateFromFile(path))];

    private readonly LearnedContract _learned;

    public Learned(params IEnumerable<byte[]> samples)
    {
        _learned = LearnedContract.FromSamples([.. samples.Select(bytes => new XmlSample(bytes, limits: InputFiles.Limits))]);
        Contract = XmlContract.Parse(Text);
    }

    public Learned(params string[] samples)
        : this(samples.Select(Encoding.UTF8.GetBytes))
    {
    }

    public string Text => _learned.Text;

    public IReadOnlyList<string> Warnings => _learned.Warnings;

    public XmlContract Contract { get; }

    public string Json(string xml) => JsonNode.Parse(Contract.ToJson(Encoding.UTF8.GetBytes(xml))).ToJsonString(new() { Encoder = System.Text.Encodings.Web.JavaScriptEncoder.UnsafeRelaxedJsonEscaping });

    public void AssertAtLeast(Likeness likeness, byte[] sample)
    {
        var verdict = RoundTrip.Of(Contract, sample, InputFiles.Limits);
        Assert.True(verdict.Likeness <= likeness, $"{verdict}\n{Text}");
    }

    /// <summary>Compiles the records, reads a sample into them and writes them out again.</summary>
    public byte[] ThroughRecords(byte[] sample)
    {
        var code = _learned.ToCSharp("Learned");
        using var image = new MemoryStream();
        var result = CSharpCompilation.Create($"R{Guid.NewGuid():N}", [CSharpSyntaxTree.ParseText(code)], References, new(OutputKind.DynamicallyLinkedLibrary)).Emit(image);
        Assert.DoesNotContain(result.Diagnostics, diagnostic => diagnostic.Severity >= DiagnosticSeverity.Warning);

        var root = Assembly.Load(image.ToArray()).GetExportedTypes()[0];
        var serializer = new WireSerializer(new ViewRules());
        var format = new XmlContractFormat("xml", "text/xml");
        typeof(XmlContractFormat).GetMethod(nameof(format.WithContract), [typeof(XmlContract)]).MakeGenericMethod(root).Invoke(format, [Contract]);
        Assert.Empty(format.FindFaults(serializer).Concat(serializer.FindInputFaults(root)));

        var written = new ArrayBufferWriter<byte>();
        serializer.Write(serializer.Parse(sample, root, format, new("public")).Bind(), root, format, new("public"), written);
        return written.WrittenSpan.ToArray();
    }
}
