using Microsoft.Extensions.DependencyInjection;

namespace Wirefit.OpenApi;

/// <summary>Turns the API's description on.</summary>
public static class OpenApiRegistration
{
    /// <summary>Adds <c>openapi.json</c>, which differs by caller, and the page <c>docs</c>.</summary>
    /// <param name="app">The app.</param>
    /// <param name="title">The API's name.</param>
    /// <param name="version">The API's version.</param>
    public static WirefitApp AddOpenApi(this WirefitApp app, string title, string version)
    {
        app.Services.AddSingleton(new ApiName(title, version));
        app.Module<OpenApiFunctions>().AllowRawResponse().OmitFromOpenApi();
        return app;
    }
}

internal sealed record ApiName(string Title, string Version);
