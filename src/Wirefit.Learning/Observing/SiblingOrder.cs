namespace Wirefit.Learning;

/// <summary>Finds one order of siblings with which every instance agrees.</summary>
internal static class SiblingOrder
{
    /// <summary>The order; or, where instances disagree, the items as given and true.</summary>
    public static (List<T> Order, bool Disagree) Sort<T>(List<T> items, IEnumerable<IEnumerable<T>> instances)
        where T : class
    {
        var follows = items.ToDictionary(item => item, _ => new HashSet<T>(ReferenceEqualityComparer.Instance), (IEqualityComparer<T>)ReferenceEqualityComparer.Instance);
        foreach (var instance in instances)
        {
            T? previous = null;
            foreach (var item in instance)
            {
                if (previous is not null && !ReferenceEquals(previous, item))
                {
                    follows[item].Add(previous);
                }

                previous = item;
            }
        }

        List<T> order = [];
        Dictionary<T, bool> isDone = new(ReferenceEqualityComparer.Instance);
        return items.TrueForAll(Place) ? (order, false) : (items, true);

        // Depth first, with its own stack because an element may have thousands of children.
        bool Place(T start)
        {
            Stack<(T Item, bool IsLeaving)> pending = new([(start, false)]);
            while (pending.TryPop(out var step))
            {
                if (step.IsLeaving)
                {
                    isDone[step.Item] = true;
                    order.Add(step.Item);
                }
                else if (isDone.TryAdd(step.Item, false))
                {
                    pending.Push((step.Item, true));
                    foreach (var earlier in follows[step.Item].Reverse())
                    {
                        pending.Push((earlier, false));
                    }
                }
                else if (!isDone[step.Item])
                {
                    return false;
                }
            }

            return true;
        }
    }
}
