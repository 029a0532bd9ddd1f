using System.Diagnostics;
using System.Text;
using Wirefit.Serialization;

namespace Wirefit.Release.Tests;

public sealed class ContractCommandTests : IDisposable
{
    private static readonly string Samples = Fixture.At("0.1.0/Contract");
    private static readonly string Contract = Path.Combine(Samples, "order.contract");

    private readonly ScratchFolder _folder = new();

    public void Dispose() => _folder.Dispose();

    [Fact]
    public async Task Learn_writes_a_contract_and_records_from_samples_in_a_named_code_page()
    {
        var (contract, records) = (_folder.At("price.contract"), _folder.At("Price.cs"));
        byte[] sample = [.. "<Price><Unit>"u8, 0x80, .. "</Unit></Price>"u8];
        await File.WriteAllBytesAsync(_folder.At("euro.xml"), sample);
        string[] samples = [_folder.At("euro.xml"), _folder.Write("plain.xml", "<Price><Unit>kr</Unit></Price>")];
        string[] flags = ["-o", contract, "--csharp", records, "--namespace", "Old.Shop", "--encoding", "windows-1252"];

        var (code, _, error) = await Tool.RunAsync(["learn", .. samples, .. flags]);

        Assert.True(code == 0, error);
        Assert.Equal(sample, XmlContract.Load(contract).ToXml("""{"unit":"€"}"""u8.ToArray()));
        Assert.Contains("namespace Old.Shop;", await File.ReadAllTextAsync(records));
    }

    [Fact]
    public async Task Convert_reads_a_file()
    {
        var input = Path.Combine(Samples, "order-1.xml");

        var (code, output, _) = await Tool.RunAsync("convert", "--contract", Contract, "--to", "json", input);

        Assert.Equal(0, code);
        Assert.Contains("\"2026-12-24\"", output);
    }

    [Theory]
    [InlineData]
    [InlineData("-")]
    public async Task Convert_reads_standard_input_and_writes_the_contracts_bytes(params string[] input)
    {
        var tool = Path.Combine(Repository.Output("src/Wirefit.Cli"), "wirefit.dll");
        string[] arguments = [tool, "convert", "--contract", Contract, "--to", "xml", .. input];
        using var patience = new CancellationTokenSource(TimeSpan.FromMinutes(2));
        using var process = Process.Start(new ProcessStartInfo("dotnet", arguments)
        {
            RedirectStandardInput = true,
            RedirectStandardOutput = true,
            StandardOutputEncoding = Encoding.Latin1,
        });

        process.StandardInput.BaseStream.Write(await File.ReadAllBytesAsync(Path.Combine(Samples, "order-1.json")));
        process.StandardInput.Close();
        var output = await process.StandardOutput.ReadToEndAsync(patience.Token);
        await process.WaitForExitAsync(patience.Token);

        Assert.Equal(0, process.ExitCode);
        Assert.Equal(await File.ReadAllTextAsync(Path.Combine(Samples, "order-1.xml"), Encoding.Latin1), output);
    }

    [Fact]
    public async Task Verify_takes_folders_and_patterns()
    {
        var pattern = Path.Combine(Samples, "*-2.xml");

        var (code, output, _) = await Tool.RunAsync("verify", "--contract", Contract, Samples, pattern);

        Assert.Equal((0, 3), (code, output.AsSpan().Count(": identical")));
    }

    [Fact]
    public async Task Verify_exits_with_1_for_a_sample_that_comes_back_different()
    {
        var contract = _folder.Write("pair.contract", "wirefit-contract: 1\n\nPair\n  A = a\n  B = b\n");
        var swapped = _folder.Write("swapped.xml", "<Pair><B>2</B><A>1</A></Pair>");

        var (code, output, _) = await Tool.RunAsync("verify", "--contract", contract, swapped);

        Assert.Equal(1, code);
        Assert.Contains(": different", output);
    }
}
