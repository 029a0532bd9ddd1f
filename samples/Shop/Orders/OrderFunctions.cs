using System.ComponentModel.DataAnnotations;

namespace Shop;

[Visible("public")]
public sealed record Order(int ProductId, [Range(1, 10)] int Quantity = 1);

[Visible("public")]
public sealed record OrderError(string Error, string Reference);

public sealed class SoldOutException : Exception;

[Style(Naming = NameStyle.SnakeCase)]
public sealed class OrderFunctions(Catalog catalog)
{
    [Function("PlaceOrder"), Filter<DryRun>]
    public Reply<Order> Place([HttpTrigger(AuthorizationLevel.Anonymous, "post", Route = "orders")] HttpRequestData request, [FromBody] Order order) =>
        catalog.ContainsKey(order.ProductId) ? Reply.Ok(order) with { Status = 202 } : throw new SoldOutException();
}
