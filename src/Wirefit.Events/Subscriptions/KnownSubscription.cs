using System.Security.Cryptography;
using System.Text;
using System.Text.Json.Serialization;

namespace Wirefit.Events;

/// <param name="Id">What its deliveries are kept under. One made again under an old name has a new id, so it inherits none.</param>
/// <param name="Secret">The signing secret, kept apart from what the routes show.</param>
/// <param name="Terms">The subscription, with its defaults filled in.</param>
internal sealed record KnownSubscription(string Id, string Secret, Subscription Terms)
{
    public const string SecretPrefix = "whsec_";

    [JsonIgnore]
    public string Name => Terms.Name!;

    [JsonIgnore]
    public string View => Terms.View!;

    [JsonIgnore]
    public string Destination => Terms.Url ?? Terms.Endpoint!;

    /// <summary>The app's types of events that could meet its terms when it was put, if that is known.</summary>
    [JsonIgnore]
    public string[]? Reach { get; init; }

    /// <summary>While it is broken, the patterns of the types whose events are kept for it and not sent.</summary>
    [JsonIgnore]
    public IReadOnlyList<string> Held { get; init; } = [];

    public static KnownSubscription New(Subscription terms) =>
        new(RandomNumberGenerator.GetHexString(24, lowercase: true), SecretPrefix + Convert.ToBase64String(RandomNumberGenerator.GetBytes(32)), terms);

    public static KnownSubscription FromSource(Subscription terms) =>
        new(Convert.ToHexStringLower(SHA256.HashData(Encoding.UTF8.GetBytes(terms.Name!)), 0, 12), terms.Secret!, terms with { Secret = null, ReadOnly = true });

    public bool Holds(string type) => Held.Any(pattern => SubscriptionRules.Matches(pattern, type));

    /// <summary>Where its deliveries go now, or null while its endpoint is away.</summary>
    public async Task<string?> FindUrlAsync(EndpointStore endpoints, CancellationToken cancellationToken) =>
        Terms.Url ?? await endpoints.FindUrlAsync(Terms.Endpoint!, cancellationToken);

    public override string ToString() => Name;
}
