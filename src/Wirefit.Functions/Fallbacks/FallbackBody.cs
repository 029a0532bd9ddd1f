namespace Wirefit.Functions;

/// <summary>What a <see cref="Fallback"/>'s requests or responses can hold in one view, for the audit and OpenAPI.</summary>
/// <param name="MediaType">Their media type, or a range.</param>
/// <param name="Members">The member paths that pass. Null when they are not known.</param>
/// <param name="IsLimitedByView">Whether the view decides which members pass. If not, the audit says that the route bypasses views.</param>
public sealed record FallbackBody(string MediaType = "*/*", IReadOnlyList<string>? Members = null, bool IsLimitedByView = false);
