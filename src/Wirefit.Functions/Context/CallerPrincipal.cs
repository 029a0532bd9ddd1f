using System.Security.Claims;

namespace Wirefit.Functions;

internal static class CallerPrincipal
{
    /// <summary>The caller as ASP.NET Core would have it, even if an API key named it.</summary>
    public static ClaimsPrincipal ToPrincipal(this Caller caller)
    {
        if (caller.Principal is not null || caller.Subject is null)
        {
            return caller.Principal ?? new ClaimsPrincipal(new ClaimsIdentity());
        }

        Claim[] claims =
        [
            new(ClaimTypes.NameIdentifier, caller.Subject),
            new(ClaimTypes.Name, caller.Subject),
            .. caller.Roles.Select(role => new Claim(ClaimTypes.Role, role)),
            .. caller.Scopes.Select(scope => new Claim("scp", scope)),
        ];
        return new ClaimsPrincipal(new ClaimsIdentity(claims, "Wirefit"));
    }
}
