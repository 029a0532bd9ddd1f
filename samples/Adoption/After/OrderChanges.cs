using Microsoft.AspNetCore.Http;
using Microsoft.AspNetCore.Mvc;
using Microsoft.Azure.Functions.Worker;
using Microsoft.Extensions.Logging;
using Wirefit.Functions;

namespace Orders;

public sealed partial class OrderChanges(OrdersDb db, ILogger<OrderChanges> log)
{
    [Function(nameof(PatchOrder))]
    public async Task<IActionResult> PatchOrder(
        [HttpTrigger(AuthorizationLevel.Anonymous, "patch", Route = "orders/{id:int}")] HttpRequest request,
        int id,
        Update<Order> update,
        [FromHeader(Name = "X-Reason")] string reason = "none given")
    {
        if (await db.Orders.FindAsync(id) is not { } order)
        {
            return new NotFoundResult();
        }

        await update.ApplyInPlaceAsync(order);
        await db.SaveChangesAsync();
        LogChange(id, reason);
        return new OkObjectResult(order);
    }

    [LoggerMessage(LogLevel.Information, "Order {Id} was changed. Reason: {Reason}")]
    private partial void LogChange(int id, string reason);
}
