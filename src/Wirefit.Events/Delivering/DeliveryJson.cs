using System.Text.Json.Serialization;

namespace Wirefit.Events;

/// <summary>A stored delivery. Renaming a member needs a new format version.</summary>
[JsonSourceGenerationOptions(
    PropertyNamingPolicy = JsonKnownNamingPolicy.CamelCase,
    DefaultIgnoreCondition = JsonIgnoreCondition.WhenWritingNull)]
[JsonSerializable(typeof(StoredDelivery))]
internal sealed partial class DeliveryJson : JsonSerializerContext;
