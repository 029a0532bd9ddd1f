using System.ComponentModel.DataAnnotations;
using System.Text.Json.Serialization;

namespace Orders;

public enum OrderStatus
{
    Open,
    InTransit,
    Delivered,
}

public class Order
{
    public int Id { get; set; }

    public string Customer { get; set; } = "";

    public string? Address { get; set; }

    public OrderStatus Status { get; set; }

    [JsonConverter(typeof(CardNumberConverter))]
    public string? Card { get; set; }

    public virtual List<OrderLine> Lines { get; set; } = [];
}

public class OrderLine
{
    [Key]
    public int Id { get; set; }

    public string Sku { get; set; } = "";

    [JsonPropertyName("qty")]
    public int Quantity { get; set; }

    public decimal UnitPrice { get; set; }

    [JsonIgnore]
    public decimal Cost { get; set; }

    [JsonIgnore]
    public virtual Order Order { get; set; } = null!;
}

public sealed record NewOrder(string Customer, string? Address, string? Card, List<OrderLine>? Lines);

public sealed record Refusal(string Error);
