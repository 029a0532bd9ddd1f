using System.Text.Json;
using System.Text.Json.Serialization;

namespace Wirefit.Events;

/// <summary>The stored documents. Renaming a member of one needs a new format version where it is read.</summary>
[JsonSourceGenerationOptions(PropertyNamingPolicy = JsonKnownNamingPolicy.CamelCase, DefaultIgnoreCondition = JsonIgnoreCondition.WhenWritingNull)]
[JsonSerializable(typeof(KnownSubscription))]
[JsonSerializable(typeof(Endpoint))]
[JsonSerializable(typeof(StagedEvent))]
[JsonSerializable(typeof(StoredDelivery))]
[JsonSerializable(typeof(Work))]
[JsonSerializable(typeof(JsonElement))]
[JsonSerializable(typeof(long))]
[JsonSerializable(typeof(string))]
internal sealed partial class StoredEvents : JsonSerializerContext;
