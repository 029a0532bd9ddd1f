using Wirefit.Serialization;

namespace Wirefit.Cli.Learn;

/// <summary>Merges samples into the text of one contract.</summary>
internal static class Learner
{
    public static (string Contract, IReadOnlyList<string> Warnings) Learn(IReadOnlyList<Sample> samples)
    {
        var layout = new LayoutGuess(samples);
        var roots = ElementStats.Merge(samples.Select(sample => sample.Document.Root));
        var tree = new TreeDraft(layout);
        var lines = tree.Draft(roots).SelectMany(line => line.Print(depth: 0));
        if (layout.KeepsProlog)
        {
            tree.Warnings.Add("The DOCTYPE or processing instruction before the root is copied into before-root. Check that it holds nothing private.");
        }

        return (string.Concat(layout.Settings().Prepend(ContractParser.VersionLine).Append("").Concat(lines).Select(line => line + "\n")), tree.Warnings);
    }
}
