using Microsoft.AspNetCore.Http;
using Microsoft.Azure.Functions.Worker;
using Microsoft.EntityFrameworkCore;
using Wirefit.Functions;
using Wirefit.Serialization;

namespace Orders;

// This function fails on purpose, to show how a cycle is logged. [Hidden] on Parent would mend it.
public sealed class CycleExample
{
    [Function(nameof(GetCycle)), View("public"), OwnAuthentication]
    public static async Task<Category> GetCycle(
        [HttpTrigger(AuthorizationLevel.Anonymous, "get", Route = "cycle")] HttpRequest request)
    {
        await using var db = new Catalog();
        var flour = new Category { Name = "Flour", Children = [new() { Name = "Rye" }] };

        // EF Core sets each child's Parent as it starts to track them.
        return db.Add(flour).Entity;
    }

    private sealed class Catalog() : DbContext(new DbContextOptionsBuilder().UseSqlite().Options)
    {
        public DbSet<Category> Categories => Set<Category>();
    }
}

[Visible("public")]
public sealed class Category
{
    public int Id { get; set; }

    public string Name { get; set; } = "";

    public Category? Parent { get; set; }

    public List<Category> Children { get; set; } = [];
}
