namespace Shop;

[Visible("public")]
public sealed record Supplier(
    string Name,
    string? City,
    [property: Visible("support")] string? Address,
    [property: Visible("finance")] string? Iban);
