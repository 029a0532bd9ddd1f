using System.Security.Claims;
using System.Security.Cryptography;
using System.Text;
using Microsoft.AspNetCore.Http;
using Microsoft.Azure.Functions.Worker;
using Microsoft.Azure.Functions.Worker.Middleware;
using Microsoft.Extensions.Configuration;

namespace Orders;

// The app's own authentication: each setting Tokens__<role> holds the bearer token of that role.
public sealed class TokenMiddleware(IConfiguration configuration) : IFunctionsWorkerMiddleware
{
    public async Task Invoke(FunctionContext context, FunctionExecutionDelegate next)
    {
        if (context.GetHttpContext() is not { } http || context.FunctionDefinition.Name == nameof(Health))
        {
            await next(context);
            return;
        }

        if (FindRole(http.Request.Headers.Authorization.ToString()) is not { } role)
        {
            http.Response.StatusCode = StatusCodes.Status401Unauthorized;
            await http.Response.WriteAsync("Send a bearer token.");
            return;
        }

        Claim[] claims = [new(ClaimTypes.NameIdentifier, role), new(ClaimTypes.Role, role)];
        http.User = new ClaimsPrincipal(new ClaimsIdentity(claims, "Bearer"));
        await next(context);
    }

    private static bool AreEqual(string sent, string expected) =>
        CryptographicOperations.FixedTimeEquals(Encoding.UTF8.GetBytes(sent), Encoding.UTF8.GetBytes(expected));

    private string? FindRole(string header) => configuration.GetSection("Tokens").GetChildren()
        .FirstOrDefault(token => !string.IsNullOrEmpty(token.Value) && AreEqual(header, $"Bearer {token.Value}"))?.Key;
}
