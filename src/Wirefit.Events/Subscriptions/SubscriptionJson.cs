using System.Text.Json;
using System.Text.Json.Serialization;

namespace Wirefit.Events;

/// <summary>Stored subscriptions. Renaming a member needs a new format version.</summary>
[JsonSourceGenerationOptions(
    PropertyNamingPolicy = JsonKnownNamingPolicy.CamelCase,
    DefaultIgnoreCondition = JsonIgnoreCondition.WhenWritingNull)]
[JsonSerializable(typeof(KnownSubscription))]
[JsonSerializable(typeof(JsonElement))]
[JsonSerializable(typeof(string))]
[JsonSerializable(typeof(string[]))]
internal sealed partial class SubscriptionJson : JsonSerializerContext;
