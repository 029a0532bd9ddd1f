namespace Wirefit.Cli.Learn;

/// <summary>One line of the contract being written, with the lines under it.</summary>
internal sealed class DraftLine(string name)
{
    /// <summary>What follows the equals sign: a member, or a constant in quotes.</summary>
    public string? Binding { get; set; }

    public List<string?> Options { get; } = [];

    public string? Comment { get; set; }

    public List<DraftLine> Children { get; } = [];

    public IEnumerable<string> Print(int depth)
    {
        string?[] words = [name, Binding is null ? null : $"= {Binding}", .. Options, Comment is null ? null : $" # {Comment}"];
        return Children.SelectMany(child => child.Print(depth + 1)).Prepend(new string(' ', 2 * depth) + string.Join(' ', words.OfType<string>()));
    }
}
