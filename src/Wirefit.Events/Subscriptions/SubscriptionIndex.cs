using System.Runtime.InteropServices;

namespace Wirefit.Events;

/// <summary>Finds an event's subscriptions by type, source and the rarest value in each filter, without looking at the others.</summary>
internal sealed class SubscriptionIndex
{
    private readonly Dictionary<(string Pattern, string? Source), Bucket> _buckets = [];
    private readonly int[] _prefixLengths;

    public SubscriptionIndex(IEnumerable<KnownSubscription> subscriptions)
    {
        var entries = subscriptions.SelectMany(EntriesOf).ToList();
        var frequency = entries.SelectMany(entry => entry.Filter).CountBy(condition => condition).ToDictionary();
        foreach (var entry in entries)
        {
            foreach (var pattern in entry.Patterns)
            {
                var bucket = At(_buckets, (pattern, entry.Subscription.Terms.Source));
                var rarest = entry.Filter.MinBy(condition => frequency[condition]);
                (rarest is null ? bucket.Unfiltered : At(At(bucket.Filtered, (entry.Subscription.View, rarest.Path)), rarest.Value)).Add(entry);
            }
        }

        _prefixLengths = [.. _buckets.Keys.Where(key => key.Pattern.EndsWith('*')).Select(key => key.Pattern.Length - 1).Distinct()];
    }

    public bool MayMatch(string type, string source) => _buckets.Count > 0 && Buckets(type, source).Any();

    /// <param name="type">The event's type.</param>
    /// <param name="source">Its source.</param>
    /// <param name="show">Gives its data in a view.</param>
    public IEnumerable<KnownSubscription> Match(string type, string source, Func<string, WireNode> show) => Buckets(type, source)
        .SelectMany(bucket => bucket.Unfiltered.Concat(bucket.Filtered.SelectMany(byPath =>
            ContentFilter.ValuesAt(show(byPath.Key.View), byPath.Key.Path).SelectMany(value => byPath.Value.GetValueOrDefault(value) ?? []))))
        .Distinct()
        .Where(entry => entry.Filter.TrueForAll(condition => condition.IsMetBy(show(entry.Subscription.View))))
        .Select(entry => entry.Subscription)
        .DistinctBy(subscription => subscription.Id);

    // A filter that cannot be applied lets every event through, to be held.
    private static Entry[] EntriesOf(KnownSubscription item) =>
    [
        new(item, item.Held, filter: []),
        new(item, [.. item.Terms.Types.Except(item.Held)], FilterCondition.AllOf(item.Terms)),
    ];

    private static TValue At<TKey, TValue>(Dictionary<TKey, TValue> map, TKey key)
        where TKey : notnull
        where TValue : class, new() => CollectionsMarshal.GetValueRefOrAddDefault(map, key, out _) ??= new TValue();

    private IEnumerable<Bucket> Buckets(string type, string source) => _prefixLengths.Where(length => length <= type.Length).Select(length => $"{type.AsSpan(0, length)}*").Append(type)
        .SelectMany(pattern => new[] { _buckets.GetValueOrDefault((pattern, null)), _buckets.GetValueOrDefault((pattern, source)) }).OfType<Bucket>();

    private sealed class Entry(
        KnownSubscription subscription, IReadOnlyList<string> patterns, List<FilterCondition> filter)
    {
        public KnownSubscription Subscription => subscription;

        public IReadOnlyList<string> Patterns => patterns;

        public List<FilterCondition> Filter => filter;
    }

    private sealed class Bucket
    {
        public List<Entry> Unfiltered { get; } = [];

        public Dictionary<(string View, string Path), Dictionary<string, List<Entry>>> Filtered { get; } = [];
    }
}
