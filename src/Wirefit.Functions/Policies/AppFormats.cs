namespace Wirefit.Functions;

/// <summary>The JSON that one function wrote and read before it was adopted. Each is null when it cannot be told.</summary>
/// <param name="Written">That of its results.</param>
/// <param name="Read">That of its <c>[FromBody]</c> parameter.</param>
internal sealed record AppFormats(WireFormat? Written, WireFormat? Read);
