using Microsoft.Azure.Functions.Worker;
using Microsoft.Azure.Functions.Worker.Builder;
using Microsoft.Azure.Functions.Worker.Http;
using Microsoft.Extensions.Hosting;
using Wirefit.Functions;
using Wirefit.Serialization;

var builder = FunctionsApplication.CreateBuilder(args).ConfigureFunctionsWebApplication();
builder.UseWirefit(app => app.Views("public", "admin"));
builder.Build().Run();

[Visible("public")]
public record User(string Name, [property: Visible("admin")] string Secret);

public static class Users
{
    [Function("GetUser")]
    public static User Get([HttpTrigger(AuthorizationLevel.Anonymous, "get", Route = "user")] HttpRequestData request) => new("ann", "hidden");
}
