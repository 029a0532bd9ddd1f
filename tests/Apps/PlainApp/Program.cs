// A Function app that uses no Wirefit package. PLAIN_MODEL picks its HTTP model, and PLAIN_FAULT a way to misbehave.
using Microsoft.Azure.Functions.Worker.Builder;
using Microsoft.Azure.Functions.Worker.Core.FunctionMetadata;
using Microsoft.Extensions.DependencyInjection;
using Microsoft.Extensions.Hosting;
using PlainApp;

var fault = Environment.GetEnvironmentVariable("PLAIN_FAULT");
if (fault == "exit" || File.Exists(Environment.GetEnvironmentVariable("PLAIN_EXIT_IF_EXISTS")))
{
    Console.Error.WriteLine("The setting Plain is missing.");
    return 3;
}

if (fault == "hang")
{
    Console.WriteLine($"Hanging in process {Environment.ProcessId}");
    await Task.Delay(TimeSpan.FromMinutes(2));
}

var builder = FunctionsApplication.CreateBuilder(args);
if (Environment.GetEnvironmentVariable("PLAIN_MODEL") == "AspNetCore")
{
    builder.ConfigureFunctionsWebApplication();
}

builder.Services.AddSingleton<IFunctionMetadataTransformer>(new AddedFunctions(fault));
await builder.Build().RunAsync();

Console.WriteLine("Stopped in good order");
if (fault == "linger")
{
    await Task.Delay(TimeSpan.FromMinutes(2));
}

return 0;
