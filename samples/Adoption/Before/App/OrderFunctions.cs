using Microsoft.AspNetCore.Http;
using Microsoft.AspNetCore.Mvc;
using Microsoft.Azure.Functions.Worker;
using Microsoft.EntityFrameworkCore;
using FromBodyAttribute = Microsoft.Azure.Functions.Worker.Http.FromBodyAttribute;

namespace Orders;

public sealed class OrderFunctions(OrdersDb db)
{
    [Function(nameof(ListOrders))]
    public async Task<IActionResult> ListOrders(
        [HttpTrigger(AuthorizationLevel.Anonymous, "get", Route = "orders")] HttpRequest request,
        [FromQuery] string? customer = null,
        [FromQuery] int take = 20)
    {
        var orders = db.Orders.Where(order => customer == null || order.Customer.Contains(customer));
        return new OkObjectResult(await orders.OrderBy(order => order.Id).Take(take).ToListAsync());
    }

    [Function(nameof(GetOrder))]
    public async Task<IActionResult> GetOrder(
        [HttpTrigger(AuthorizationLevel.Anonymous, "get", Route = "orders/{id:int}")] HttpRequest request, int id) =>
        await db.Orders.FindAsync(id) is { } order ? new OkObjectResult(order) : new NotFoundResult();

    [Function(nameof(PlaceOrder))]
    public async Task<IActionResult> PlaceOrder(
        [HttpTrigger(AuthorizationLevel.Anonymous, "post", Route = "orders")] HttpRequest request,
        [FromBody] NewOrder input)
    {
        if (input.Lines is null or [])
        {
            return new BadRequestObjectResult(new Refusal("An order needs a line."));
        }

        var order = new Order { Customer = input.Customer, Address = input.Address, Card = input.Card };
        order.Lines.AddRange(input.Lines);
        db.Orders.Add(order);
        await db.SaveChangesAsync();
        return new CreatedResult($"/api/orders/{order.Id}", order);
    }
}
