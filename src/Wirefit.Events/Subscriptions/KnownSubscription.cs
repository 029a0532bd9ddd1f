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

    public static KnownSubscription New(Subscription terms) =>
        new(RandomNumberGenerator.GetHexString(24, lowercase: true), SecretPrefix + Convert.ToBase64String(RandomNumberGenerator.GetBytes(32)), terms);

    public static KnownSubscription FromSource(Subscription terms) =>
        new(Convert.ToHexStringLower(SHA256.HashData(Encoding.UTF8.GetBytes(terms.Name!)), 0, 12), terms.Secret!, terms with { Secret = null, ReadOnly = true });

    /// <summary>Where its deliveries go now, or null while its endpoint is away.</summary>
    public async Task<string?> FindUrlAsync(EndpointStore endpoints, CancellationToken cancellationToken) =>
        Terms.Url ?? await endpoints.FindUrlAsync(Terms.Endpoint!, cancellationToken);

    public override string ToString() => Name;
}
