using System.Security.Claims;
using System.Text.Encodings.Web;
using System.Text.Json;
using Microsoft.AspNetCore.Authentication;
using Microsoft.Azure.Functions.Worker.Builder;
using Microsoft.Extensions.DependencyInjection;
using Microsoft.Extensions.Hosting;
using Microsoft.Extensions.Logging;
using Microsoft.Extensions.Options;
using Wirefit.Serialization;

namespace ProbeApp.Existing;

/// <summary>What an app that was written without Wirefit has, and what it adds to adopt it.</summary>
public static class ExistingApp
{
    public static void AddServices(FunctionsApplicationBuilder builder)
    {
        builder.Services.AddKeyedSingleton("motto", "Keyed");
        builder.Services.AddScoped<IInputValidator, AccountValidator>();
        builder.Services.AddAuthorizationCore(options =>
            options.AddPolicy("senior", policy => policy.RequireClaim("grade", "senior")));
        builder.Services.AddAuthentication()
            .AddScheme<AuthenticationSchemeOptions, BadgeHandler>("Badge", null)
            .AddScheme<AuthenticationSchemeOptions, BadgeHandler>("Spare", null);
        builder.UseMiddleware(RunAsync);
    }

    public static void AddPolicies(WirefitApp app)
    {
        app.Audience("support").Audience("finance");
        app.Rules.AnonymousTypes("public");
        app.CallerFrom(request => request.FunctionContext.Items.TryGetValue("User", out var user) ? (ClaimsPrincipal)user : null);
        app.IgnoreAttribute<EnforcedElsewhereAttribute>();

        app.Routes("before").Bypass();
        app.Routes("after").Adopt().GrantByRole("support").GrantByRole("finance");
        app.Routes("docs").Adopt();
        app.AddAction("show", typeof(Accounts).GetMethod(nameof(Accounts.Show))!);
        app.Routes("left").Bypass();
        app.Routes("accounts").GrantByRole("support").GrantByScope("finance", "pay").GrantByClaim("admin", "grade", "chief");
        app.Routes("cached").Header("Cache-Control", "public, max-age=60").Header("Vary", "Origin")
            .Header("CDN-Cache-Control", "max-age=600").GrantByRole("admin");
        app.Routes("snake").Formats("json", "xml")
            .UseFormat(WireFormat.JsonLike(new() { PropertyNamingPolicy = JsonNamingPolicy.SnakeCaseUpper }));
    }

    /// <summary>Reads claims such as <c>sub=ann;role=support</c>.</summary>
    public static ClaimsPrincipal Parse(string claims) => new(new ClaimsIdentity(
        claims.Split(';').Select(claim => claim.Split('=')).Select(pair => new Claim(pair[0], pair[1])), "probe", "sub", "role"));

    /// <summary>The app's own middleware: it signs in, answers its own exception, and adds a header last.</summary>
    private static async Task RunAsync(FunctionContext context, Func<Task> next)
    {
        var request = await context.GetHttpRequestDataAsync();

        // Under the integration, the worker's own headers would respell the request's.
        var claims = context.GetHttpContext() is { } http
            ? (string?)http.Request.Headers["X-User"]
            : request?.Headers.NonValidated.TryGetValues("X-User", out var sent) == true ? sent.ToString() : null;
        if (claims is not null)
        {
            context.Items["User"] = Parse(claims);
        }

        context.GetHttpContext()?.Response.Headers["X-First"] = "yes";
        try
        {
            await next();
            context.Items["HadResult"] = context.GetInvocationResult().Value is not null;
        }
        catch (OutOfStockException)
        {
            var response = request!.CreateResponse(System.Net.HttpStatusCode.Gone);
            await response.WriteStringAsync("Out of stock");
            context.GetInvocationResult().Value = response;
        }

        if (context.GetHttpContext()?.Response is { HasStarted: false } live)
        {
            live.Headers["X-Last"] = "yes";
        }
    }

    private sealed class BadgeHandler(IOptionsMonitor<AuthenticationSchemeOptions> options, ILoggerFactory logs, UrlEncoder encoder)
        : AuthenticationHandler<AuthenticationSchemeOptions>(options, logs, encoder)
    {
        protected override Task<AuthenticateResult> HandleAuthenticateAsync() => Task.FromResult(
            (string?)Request.Headers[$"X-{Scheme.Name}"] is { } claims
                ? AuthenticateResult.Success(new AuthenticationTicket(Parse(claims), Scheme.Name))
                : AuthenticateResult.NoResult());
    }
}

public sealed class OutOfStockException : Exception;
