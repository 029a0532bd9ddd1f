namespace Wirefit.Cli.Tests;

public sealed class UsageTests
{
    [Theory]
    [InlineData("", "Required command")]
    [InlineData("unknown", "'unknown'")]
    [InlineData("serve", "Required argument")]
    [InlineData("serve . --port", "--port")]
    [InlineData("serve . --port many", "--port takes a number")]
    [InlineData("serve . --port 65536", "--port takes a number")]
    [InlineData("learn a.xml", "--output")]
    [InlineData("learn a.xml -o c --encoding klingon", "--encoding takes")]
    [InlineData("learn a.xml -o c --namespace 1;x", "--namespace takes")]
    [InlineData("convert --contract c --to yaml", "'json'")]
    [InlineData("verify --contract c", "Required argument")]
    public async Task Wrong_usage_exits_with_2(string arguments, string complaint)
    {
        using var tool = new Tool(arguments.Split(' ', StringSplitOptions.RemoveEmptyEntries));
        var (code, _, error) = await tool.ExitAsync();

        Assert.Equal(2, code);
        Assert.Contains(complaint, error);
    }

    [Fact]
    public async Task Help_names_the_default_port()
    {
        using var tool = new Tool(["serve", "--help"]);
        var (code, output, _) = await tool.ExitAsync();

        Assert.Equal(0, code);
        Assert.Contains("7071", output);
    }
}
