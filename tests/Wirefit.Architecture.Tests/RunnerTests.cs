using System.Diagnostics;

namespace Wirefit.Architecture.Tests;

public class RunnerTests
{
    private const string MustFail = "WIREFIT_MUST_FAIL";

    /// <summary>It runs itself under <c>dotnet test</c>, and in that inner run it fails on purpose.</summary>
    [Fact]
    public async Task A_failure_with_malformed_text_fails_the_run()
    {
        Assert.False(Environment.GetEnvironmentVariable(MustFail) == "true", "half \ud800, zero \0, none \uffff");

        string[] arguments = ["test", typeof(RunnerTests).Assembly.Location, "--filter", nameof(RunnerTests)];
        var start = new ProcessStartInfo("dotnet", arguments) { Environment = { [MustFail] = "true" } };
        var (code, output, _) = await Repository.RunAsync(start);

        Assert.Equal(1, code);
        Assert.Contains(@"half \ud800, zero \u0000, none \uffff", output);
    }
}
