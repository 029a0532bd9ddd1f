using System.ComponentModel.DataAnnotations;
using Wirefit.Serialization;

namespace ProbeApp;

[Visible("public")]
public sealed record Item(
    [Required] string ItemName,
    DateTime? Made = null,
    string? Remark = null,
    IReadOnlyList<string>? Tags = null,
    [property: Visible("contact")] string? Phone = null,
    [property: Visible("admin")] decimal? Cost = null)
{
    public static Item Shared { get; } = new("lamp", new DateTime(2014, 8, 27, 14, 30, 23, 123, DateTimeKind.Utc), Phone: "555", Cost: 9.5m);
}

[Visible("public")]
public sealed record ItemCard(string Summary);

[Visible("public")]
public sealed record OldError(int Status, string Reason);

[Visible("public")]
public sealed record Search([Range(1, 10)] int Page = 1, IReadOnlyList<int>? Ids = null, [property: Visible("admin")] bool Deleted = false);

public sealed record Line([property: StringLength(5)] string Text, string? Sender);

public sealed record Unruled(string Secret);

public sealed class TwoOutputs
{
    [HttpResult]
    public Item? Item { get; init; }

    [QueueOutput("probe")]
    public string? Message { get; init; }
}
