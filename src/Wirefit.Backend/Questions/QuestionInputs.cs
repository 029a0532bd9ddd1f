using System.ComponentModel.DataAnnotations;

namespace Wirefit.Backend;

[Visible(Views.Public)]
public sealed record NewQuestion([Required] string Title, [Required] string Body, IReadOnlyList<string>? Tags = null);

[Visible(Views.Public)]
public sealed record NewAnswer([Required] string Body);

/// <summary>A null note removes the one there is.</summary>
[Visible(Views.Admin)]
public sealed record Note(string? ModeratorNote);
