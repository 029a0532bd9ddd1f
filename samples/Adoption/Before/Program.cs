using Microsoft.Azure.Functions.Worker.Builder;
using Microsoft.Extensions.Hosting;
using Orders;

var builder = FunctionsApplication.CreateBuilder(args);
builder.AddOrdersApp();
builder.Build().Run();
