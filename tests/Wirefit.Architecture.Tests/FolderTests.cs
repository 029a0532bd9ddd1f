namespace Wirefit.Architecture.Tests;

public class FolderTests
{
    private static readonly string[] Stages =
        ["Authentication", "Negotiation", "Binding", "Filtering", "Replying", "Errors", "Telemetry"];

    public static TheoryData<string> Projects =>
    [
        .. Directory.GetDirectories(Path.Combine(Repository.Root, "src"))
            .SelectMany(folder => Directory.GetFiles(folder, "*.csproj"))
            .Select(Path.GetFileNameWithoutExtension)
            .Order(),
    ];

    [Theory]
    [MemberData(nameof(Projects))]
    public void A_folder_uses_only_those_before_it(string name)
    {
        var path = $"src/{name}";
        var project = new CompiledProject(path);
        var order = FolderOrder.Of(name);
        var files = Directory.GetFiles(Path.Combine(Repository.Root, path), "*.cs", SearchOption.AllDirectories);

        // The symbols and the guide each know every folder, so none escapes the rule.
        Assert.Equal(CompiledProject.FoldersOf(files, path).Order(), project.Folders.Order());
        Assert.Equal(project.Folders.Order(), order.Folders.Order());
        var upwards = project.Uses.FindAll(use => !order.Allows(use));
        Assert.True(upwards.Count == 0, $"Against the order in docs/contributing.md:\n{string.Join('\n', upwards)}");
    }

    [Fact]
    public void The_stages_of_a_request_know_neither_each_other_nor_the_whole_request_or_app()
    {
        var project = new CompiledProject("src/Wirefit.Functions");
        string[] unknown = [.. Stages, "Pipeline", "Routing", "Configuration"];

        Assert.Empty(unknown.Except(project.Folders));
        Assert.DoesNotContain(project.Uses, use => Stages.Contains(use.From) && unknown.Contains(use.To));
    }

    [Fact]
    public void Every_way_to_name_a_type_counts_as_a_use()
    {
        var project = new CompiledProject("tests/Wirefit.Architecture.Tests");
        var uses = project.Uses.Where(use => use.To == "Specimens/Used");
        var users = typeof(Specimens.ByField).Assembly.GetExportedTypes()
            .Where(type => type.Name.StartsWith("By", StringComparison.Ordinal));

        Assert.Equal(users.Select(type => type.Name).Order(), uses.Select(use => use.User).Distinct().Order());
    }

    [Theory]
    [InlineData("C", "A", true)]
    [InlineData("A", "C", false)]
    [InlineData("A", "B", false)]
    [InlineData("D/Upper", "D/Lower", true)]
    [InlineData("D/Lower", "D/Upper", false)]
    [InlineData("D/Upper", "C", false)]
    [InlineData("C", "D/Lower", false)]
    public void An_order_allows_only_uses_of_earlier_steps(string from, string to, bool isAllowed) =>
        Assert.Equal(isAllowed, new FolderOrder("A, B → D/Lower → C → D/Upper").Allows(new(from, "X", to, "Y")));
}
