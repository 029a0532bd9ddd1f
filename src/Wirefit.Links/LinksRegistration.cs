using System.Reflection;
using Microsoft.Extensions.DependencyInjection;
using Microsoft.Extensions.Logging;

namespace Wirefit.Links;

/// <summary>Turns private links on.</summary>
public static class LinksRegistration
{
    /// <summary>Adds <c>l/{token}</c>, and <c>v1/admin/links</c> for the role <c>admin</c>. It needs an <see cref="IRecordStore"/>.</summary>
    /// <param name="app">The app.</param>
    /// <param name="actionClasses">The classes whose public methods marked <see cref="LinkActionAttribute"/> are the actions.</param>
    public static WirefitApp AddLinks(this WirefitApp app, params Type[] actionClasses)
    {
        foreach (var method in actionClasses.SelectMany(type => type.GetMethods()))
        {
            if (method.GetCustomAttribute<LinkActionAttribute>() is { } action)
            {
                app.AddAction(action.Name, method);
            }
        }

        app.Module<LinkFunctions>().AllowRawResponse().Header("Cache-Control", "no-store").Header("Referrer-Policy", "no-referrer").Header("X-Robots-Tag", "noindex");
        app.Module<LinkAdminFunctions>().RequireRole("admin").Header("Cache-Control", "no-store");
        app.AddStartupCheck("Links", services => services.GetService<IRecordStore>() is null ? ["They need a store. Call services.AddWirefitStorage(configuration)."] : []);

        app.Services.AddSingleton<LinkStore>().AddHostedService<LocalLinkSweeper>();
        app.Services.AddScoped(services => new LinkIssuer(services));

        // ASP.NET Core logs each request's path, and with it the token.
        app.Services.AddLogging(logging => logging.AddFilter("Microsoft.AspNetCore.Hosting", LogLevel.Warning).AddFilter("Microsoft.AspNetCore.Routing", LogLevel.Warning));
        return app;
    }
}
