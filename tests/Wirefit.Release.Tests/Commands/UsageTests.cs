using System.Text.RegularExpressions;

namespace Wirefit.Release.Tests;

/// <summary>Pins what help declares. The tests of each command pin what its flags do.</summary>
public class UsageTests
{
    private const string FlagLine = @"^  (?<names>-[\w?-]+(, -[\w?-]+)*)(?<value> <.+?>)?(?<rest>.*)";

    // Each alias is an entry: '!' is required, '=' takes a value, and a default follows it.
    [Theory]
    [InlineData("serve", "<path>", "--port=7071")]
    [InlineData("learn", "<sample>...", "-o!= --output!= --csharp= --namespace=Contracts --encoding=")]
    [InlineData("convert", "[<input>]", "--contract!= --to!=")]
    [InlineData("verify", "<sample>...", "--contract!=")]
    [InlineData(
        "replay", "<file>", "--against!= --from= --ignore= --method= -H= --header= --exact --junit= --timeout=60")]
    [InlineData("audit", "<path>", "--json --check=")]
    public async Task A_command_keeps_its_arguments_and_flags(string command, string arguments, string flags)
    {
        var (code, help, _) = await Tool.RunAsync(command, "--help");
        var (released, declared) = ($"{flags} -? -h --help".Split(' '), Flags(help).ToList());

        Assert.Equal(0, code);

        // Further arguments may follow, if they are optional.
        Assert.Matches($@"wirefit {command} {Regex.Escape(arguments)}( \[\S+\])+\r?\n", help);
        Assert.Empty(released.Except(declared));
        Assert.DoesNotContain(declared.Except(released), added => added.Contains('!'));
    }

    [Fact]
    public async Task The_tool_prints_its_version()
    {
        var (code, output, _) = await Tool.RunAsync("--version");

        Assert.Equal(0, code);
        Assert.Matches(@"^\d+\.\d+\.\d+", output);
    }

    [Theory]
    [InlineData("no-such-command")]
    [InlineData("serve app --port 70000")]
    [InlineData("learn sample.xml")]
    [InlineData("convert --contract some.contract --to neither")]
    [InlineData("verify --contract some.contract")]
    [InlineData("replay traffic.har")]
    [InlineData("audit")]
    public async Task Wrong_usage_exits_with_2(string line) =>
        Assert.Equal(2, (await Tool.RunAsync(line.Split(' '))).Code);

    [Theory]
    [InlineData("serve missing --port 0")]
    [InlineData("learn missing --output unwritten.contract")]
    [InlineData("convert --contract missing --to json input.xml")]
    [InlineData("verify --contract missing sample.xml")]
    [InlineData("replay missing --against http://127.0.0.1")]
    [InlineData("audit missing")]
    public async Task A_missing_input_is_named_and_exits_with_1(string line)
    {
        var (code, _, error) = await Tool.RunAsync(line.Split(' '));

        Assert.Equal(1, code);
        Assert.Contains("missing", error);
    }

    private static IEnumerable<string> Flags(string help) =>
        from line in Regex.Matches(help, FlagLine, RegexOptions.Multiline)
        let rest = line.Groups["rest"].Value
        let required = rest.Contains("(REQUIRED)", StringComparison.Ordinal) ? "!" : ""
        let fallback = Regex.Match(rest, @"\[default: (.*)\]").Groups[1].Value
        let value = line.Groups["value"].Success ? $"={fallback}" : ""
        from name in line.Groups["names"].Value.Split(", ")
        select name + required + value;
}
