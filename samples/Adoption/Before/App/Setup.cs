using System.Text.Json;
using System.Text.Json.Serialization;
using Microsoft.Azure.Functions.Worker.Builder;
using Microsoft.Data.Sqlite;
using Microsoft.EntityFrameworkCore;
using Microsoft.Extensions.DependencyInjection;
using Microsoft.Extensions.Hosting;

namespace Orders;

public static class Setup
{
    private const string InMemory = "Data Source=orders;Mode=Memory;Cache=Shared";

    public static void AddOrdersApp(this FunctionsApplicationBuilder builder)
    {
        builder.ConfigureFunctionsWebApplication();
        builder.UseMiddleware<TokenMiddleware>();
        builder.Services.AddMvc().AddJsonOptions(mvc =>
        {
            var json = mvc.JsonSerializerOptions;
            json.PropertyNamingPolicy = JsonNamingPolicy.SnakeCaseLower;
            json.DefaultIgnoreCondition = JsonIgnoreCondition.WhenWritingNull;
            json.Converters.Add(new JsonStringEnumConverter(JsonNamingPolicy.KebabCaseLower));
        });

        var database = builder.Configuration["Database"] ?? InMemory;
        builder.Services.AddSingleton(_ => new SqliteConnection(database));
        builder.Services.AddDbContext<OrdersDb>(db => db.UseSqlite(database).UseLazyLoadingProxies());
        builder.Services.AddHostedService<SampleOrders>();
    }
}
