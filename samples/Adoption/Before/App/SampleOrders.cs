using Microsoft.Data.Sqlite;
using Microsoft.Extensions.DependencyInjection;
using Microsoft.Extensions.Hosting;

namespace Orders;

// A database in memory lives for as long as this one connection is open.
public sealed class SampleOrders(SqliteConnection connection, IServiceScopeFactory scopes) : IHostedLifecycleService
{
    public async Task StartingAsync(CancellationToken cancellationToken)
    {
        await connection.OpenAsync(cancellationToken);
        await using var scope = scopes.CreateAsyncScope();
        var db = scope.ServiceProvider.GetRequiredService<OrdersDb>();
        if (!await db.Database.EnsureCreatedAsync(cancellationToken))
        {
            return;
        }

        db.Orders.Add(new Order
        {
            Customer = "Bäckerei am Hafen",
            Address = "Kaistraße 7, Kiel",
            Card = "4111111111111111",
            Lines =
            [
                new() { Sku = "rye", Quantity = 2, UnitPrice = 12.50m, Cost = 9.10m },
                new() { Sku = "salt", Quantity = 1, UnitPrice = 0.99m, Cost = 0.20m },
            ],
        });
        db.Orders.Add(new Order { Customer = "Ridge & River Bikes", Status = OrderStatus.InTransit });
        await db.SaveChangesAsync(cancellationToken);
    }

    public Task StartAsync(CancellationToken cancellationToken) => Task.CompletedTask;

    public Task StartedAsync(CancellationToken cancellationToken) => Task.CompletedTask;

    public Task StoppingAsync(CancellationToken cancellationToken) => Task.CompletedTask;

    public Task StopAsync(CancellationToken cancellationToken) => Task.CompletedTask;

    public Task StoppedAsync(CancellationToken cancellationToken) => Task.CompletedTask;
}
