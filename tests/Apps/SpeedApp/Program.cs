// Serves the benchmarks' questions: with SPEED_WIREFIT set through the middleware, and otherwise with no middleware at all.
using Microsoft.Azure.Functions.Worker.Builder;
using Microsoft.Extensions.Hosting;
using Microsoft.Extensions.Logging;
using Wirefit.Benchmarks;
using Wirefit.Functions;

var builder = FunctionsApplication.CreateBuilder(args).ConfigureFunctionsWebApplication();
builder.Logging.AddFilter("Microsoft.AspNetCore", LogLevel.Warning);
if (builder.Configuration["SPEED_WIREFIT"] is not null)
{
    builder.UseWirefit(app =>
    {
        Samples.AddRules(app.Rules);
        app.Defaults.View("public", upTo: "contact");
    });
}

builder.Build().Run();
