namespace Wirefit.Learning;

/// <summary>One line of the contract being written, with the lines under it.</summary>
internal sealed class DraftLine(string name)
{
    /// <summary>What follows the equals sign: a member, or a constant in quotes.</summary>
    public string? Binding { get; set; }

    public List<string?> Options { get; } = [];

    public string? Comment { get; set; }

    public List<DraftLine> Children { get; } = [];

    /// <summary>Puts the value's type first among the options, or says why it has none.</summary>
    public void SetType(TypeGuess guess, string path, List<string> warnings)
    {
        Options.Insert(0, guess.Option);
        if (guess.Doubt is not null)
        {
            Comment = guess.Doubt;
            warnings.Add($"{path} is kept as text. {guess.Doubt}");
        }
    }

    public IEnumerable<string> Print(int depth)
    {
        var binding = Binding is null ? null : $"= {Binding}";
        var comment = Comment is null ? null : $" # {Comment}";
        string?[] words = [name, binding, .. Options, comment];
        var own = new string(' ', 2 * depth) + string.Join(' ', words.OfType<string>());
        return Children.SelectMany(child => child.Print(depth + 1)).Prepend(own);
    }
}
