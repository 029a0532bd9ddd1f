using Microsoft.Azure.Functions.Worker.Builder;
using Microsoft.Extensions.Hosting;
using Wirefit.Backend;

FunctionsApplication.CreateBuilder(args).AddBackend().Build().Run();
