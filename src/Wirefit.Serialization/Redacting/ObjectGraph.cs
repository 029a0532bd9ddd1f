using System.Reflection;

namespace Wirefit.Serialization;

/// <summary>
/// Copies an object with some fields changed, at any depth. What leads to no change is shared, not copied.
/// </summary>
/// <param name="changesOf">The fields to change in one object, with their new values.</param>
internal sealed class ObjectGraph(Func<object, Dictionary<FieldInfo, object?>> changesOf)
{
    private readonly Dictionary<object, Node> _nodes = new(ReferenceEqualityComparer.Instance);

    /// <summary>Each copy with the object that it stands for.</summary>
    public IEnumerable<(object Copy, object Original)> Copies =>
        _nodes.Values.Where(node => node.Copy is not null).Select(node => (node.Copy!, node.Value));

    public bool Holds(object value) => _nodes.ContainsKey(value);

    public ObjectGraph Explore(object root)
    {
        Queue<Node> open = new([_nodes[root] = new Node(root)]);
        while (open.TryDequeue(out var node))
        {
            Explore(node, open);
        }

        return this;
    }

    public object Copy(object root)
    {
        Explore(root);
        MarkHolders();
        foreach (var node in _nodes.Values.Where(node => node.Copy is not null && !node.Value.GetType().IsValueType))
        {
            Fill(node);
        }

        return ValueOf(_nodes[root]);
    }

    private static object Shallow(object value) => value is Array items ? items.Clone() : ObjectState.Copy(value);

    // A struct is copied into its holder, so it must be complete first.
    private static object ValueOf(Node node)
    {
        if (node.Copy is not null && node.Value.GetType().IsValueType && !node.IsFilled)
        {
            Fill(node);
        }

        return node.Copy ?? node.Value;
    }

    private static void Fill(Node node)
    {
        node.IsFilled = true;
        foreach (var (field, value) in node.Changes)
        {
            field.SetValue(node.Copy, value);
        }

        foreach (var (child, store) in node.Children.Where(edge => edge.Child.Copy is not null))
        {
            store(node.Copy!, ValueOf(child));
        }
    }

    private static int[] Indexes(Array items, int position)
    {
        var indexes = new int[items.Rank];
        for (var rank = items.Rank - 1; rank >= 0; rank--)
        {
            (position, indexes[rank]) = Math.DivRem(position, items.GetLength(rank));
        }

        return indexes;
    }

    private void Explore(Node node, Queue<Node> open)
    {
        if (node.Value is Array items)
        {
            for (var position = 0; position < items.Length; position++)
            {
                var at = Indexes(items, position);
                Link(node, items.GetValue(at), (copy, item) => ((Array)copy).SetValue(item, at), open);
            }

            return;
        }

        node.Changes = changesOf(node.Value);
        foreach (var field in Leads.FieldsOf(node.Value.GetType()))
        {
            var stored = node.Changes.TryGetValue(field, out var changed) ? changed : field.GetValue(node.Value);
            var value = LazyValues.Evaluate(stored, field.FieldType);
            if (!ReferenceEquals(value, stored))
            {
                node.Changes[field] = value;
            }

            Link(node, value, field.SetValue, open);
        }
    }

    private void Link(Node holder, object? value, Action<object, object> store, Queue<Node> open)
    {
        if (value is null || Leads.Nowhere(value.GetType()))
        {
            return;
        }

        if (!_nodes.TryGetValue(value, out var child))
        {
            open.Enqueue(_nodes[value] = child = new Node(value));
        }

        holder.Children.Add((child, store));
        child.Holders.Add(holder);
    }

    private void MarkHolders()
    {
        // A proxy would load whole entities past the copy.
        Stack<Node> changed = new(
            _nodes.Values.Where(node => node.Changes.Count > 0 || Proxies.Unwrap(node.Value.GetType()) != node.Value.GetType()));
        while (changed.TryPop(out var node))
        {
            if (node.Copy is null)
            {
                node.Copy = Shallow(node.Value);
                node.Holders.ForEach(changed.Push);
            }
        }
    }

    private sealed class Node(object value)
    {
        public object Value => value;

        public object? Copy { get; set; }

        public bool IsFilled { get; set; }

        public Dictionary<FieldInfo, object?> Changes { get; set; } = [];

        public List<(Node Child, Action<object, object> Store)> Children { get; } = [];

        public List<Node> Holders { get; } = [];
    }
}
