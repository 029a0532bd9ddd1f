using System.Text.RegularExpressions;

namespace Wirefit.Architecture.Tests;

/// <summary>The order of a project's folders, as the table in the contributors' guide gives it.</summary>
internal sealed class FolderOrder
{
    private readonly Dictionary<string, int> _ranks;

    /// <param name="text">Steps between arrows, each of one folder or of several between commas.</param>
    public FolderOrder(string text) => _ranks = text.Split('→').Index()
        .SelectMany(step => step.Item.Split(',', StringSplitOptions.TrimEntries), (step, name) => (name, step.Index))
        .ToDictionary();

    public IEnumerable<string> Folders => _ranks.Keys;

    public static FolderOrder Of(string project)
    {
        var guide = File.ReadAllText(Path.Combine(Repository.Root, "docs", "contributing.md"));
        var row = Regex.Match(guide, $@"^\| {Regex.Escape(project)} \| (.+) \|\r?$", RegexOptions.Multiline);
        Assert.True(row.Success, $"docs/contributing.md gives no order for the folders of {project}.");
        return new FolderOrder(row.Groups[1].Value);
    }

    /// <summary>Between two features, a subfolder counts as its whole feature, so it can hide no circle.</summary>
    public bool Allows(FolderUse use)
    {
        var (from, to) = (FeatureOf(use.From), FeatureOf(use.To));
        return from == to ? _ranks[use.To] < _ranks[use.From] : RanksOf(to).Max() < RanksOf(from).Min();
    }

    private static string FeatureOf(string folder) => folder.Split('/')[0];

    private IEnumerable<int> RanksOf(string feature) =>
        _ranks.Where(folder => FeatureOf(folder.Key) == feature).Select(folder => folder.Value);
}
