using System.Text.Json.Serialization;

namespace Wirefit.Events;

/// <summary>A queued message. One may wait in the queue across an upgrade, so its members stay.</summary>
[JsonSourceGenerationOptions(
    PropertyNamingPolicy = JsonKnownNamingPolicy.CamelCase,
    DefaultIgnoreCondition = JsonIgnoreCondition.WhenWritingNull)]
[JsonSerializable(typeof(Work))]
internal sealed partial class WorkJson : JsonSerializerContext;
