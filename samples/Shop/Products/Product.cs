using System.Drawing;

namespace Shop;

[Visible("public")]
public sealed record Product(
    [property: OutputOnly] int Id,
    [property: WireName("name")] string DisplayName,
    Size? Box,
    [property: Visible("seller"), OutputOnly] string? Seller,
    [property: Visible("seller"), Masked(Until = "staff", KeepLast = 4)] string? Iban,
    [property: Visible("staff")] decimal Margin);
