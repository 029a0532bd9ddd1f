namespace Wirefit.Learning;

/// <summary>One child element, or the group of those that interleave.</summary>
internal sealed record Particle(List<ElementStats> Elements, NodeKind Kind = NodeKind.Element);

/// <summary>How an element's children stand to each other: their order, and which of them interleave.</summary>
internal sealed class ContentPlan
{
    public ContentPlan(ElementStats parent)
    {
        var byKey = parent.Children.ToDictionary(child => ElementStats.KeyOf(child.First));
        var runs = parent.Instances.ConvertAll(instance => instance.Children.Select(child => byKey[ElementStats.KeyOf(child)]).ToList());
        var mixed = parent.IsMixed ? [.. parent.Children] : Interleaved(runs);
        var group = mixed.Count == 0 ? null : Group([.. parent.Children.Where(mixed.Contains)], runs.ConvertAll(run => run.FindAll(mixed.Contains)), parent.IsMixed);
        var particles = parent.Children.ToDictionary(child => child, child => mixed.Contains(child) ? group! : new Particle([child]));
        (Particles, IsOrderedByData) = SiblingOrder.Sort([.. particles.Values.Distinct()], runs.Select(run => run.Select(child => particles[child])));
    }

    public List<Particle> Particles { get; }

    public bool IsOrderedByData { get; }

    /// <summary>The elements that come again after another one, and all that stand between any of those.</summary>
    private static HashSet<ElementStats> Interleaved(List<List<ElementStats>> runs)
    {
        HashSet<ElementStats> found = [.. runs.SelectMany(run => run.Where((child, i) => i == 0 || run[i - 1] != child).CountBy(child => child).Where(count => count.Value > 1).Select(count => count.Key))];
        for (var before = 0; before < found.Count;)
        {
            before = found.Count;
            foreach (var run in runs.Where(run => run.Exists(found.Contains)))
            {
                found.UnionWith(run[run.FindIndex(found.Contains)..run.FindLastIndex(found.Contains)]);
            }
        }

        return found;
    }

    // The same elements over and over in the same order are records without an element of their own.
    private static Particle Group(List<ElementStats> elements, List<List<ElementStats>> runs, bool hasText)
    {
        var isSequence = !hasText && runs.TrueForAll(run => run.Count % elements.Count == 0 && run.Index().All(item => item.Item == elements[item.Index % elements.Count]));
        return new Particle(elements, isSequence ? NodeKind.Sequence : NodeKind.Choice);
    }
}
