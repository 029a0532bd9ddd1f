using System.Security.Cryptography;
using System.Text;

namespace Wirefit.Events;

/// <summary>One entry of a subscription's filter.</summary>
internal sealed record FilterCondition(string Path, string Value)
{
    public static List<FilterCondition> AllOf(Subscription terms) =>
        [.. terms.Where?.Select(pair => new FilterCondition(pair.Key, ContentFilter.Spell(pair.Value) ?? "")) ?? []];

    public bool IsMetBy(WireNode? data) => ContentFilter.ValuesAt(data, Path).Contains(Value);

    /// <summary>Short enough for each delivery to keep, and so to tell later whether the filter has changed.</summary>
    public string Digest() =>
        Convert.ToHexStringLower(SHA256.HashData(Encoding.UTF8.GetBytes($"{Path}={Value}")), 0, 6);
}
