namespace Wirefit.Functions;

/// <summary>What one of ASP.NET Core's results says of its body.</summary>
/// <param name="ContentType">The Content-Type of the model as JSON, when it is not the format's own.</param>
/// <param name="Format">The format, when the result leaves no choice.</param>
internal sealed record ResultOrigin(string? ContentType = null, WireFormat? Format = null);
