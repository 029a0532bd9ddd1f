using Microsoft.AspNetCore.Authentication;
using Microsoft.AspNetCore.Authorization;
using Microsoft.Extensions.DependencyInjection;

namespace Wirefit.Functions;

/// <summary>Reads <c>[Authorize]</c> and <c>[AllowAnonymous]</c>, and checks that the app has what they name.</summary>
/// <param name="services">The app's services.</param>
/// <param name="ownSchemes">The schemes of the Authorization header that Wirefit judges.</param>
/// <param name="hasAspNetCore">Whether ASP.NET Core's authentication handlers can run.</param>
/// <param name="faults">Takes what cannot be obeyed.</param>
internal sealed class AuthorizeReader(
    IServiceProvider services, IEnumerable<string> ownSchemes, bool hasAspNetCore, StartupFaults faults)
{
    private const string RequirementStays = "[AllowAnonymous] does not lift the caller or role that its Wirefit policy "
        + "requires. Move the function out of that policy, or remove the attribute.";

    private IAuthorizationPolicyProvider? Provider => services.GetService<IAuthorizationPolicyProvider>();

    public PolicySettings Read(Target function, List<Attribute> attributes, PolicySettings own)
    {
        if (attributes.Exists(attribute => attribute is IAllowAnonymous))
        {
            faults.Warn(function.Name, own.Requirements is [] ? [] : [RequirementStays]);
            return new();
        }

        var stated = attributes.OfType<IAuthorizeData>().ToList();
        var demands = attributes.OfType<IAuthorizationRequirementData>().SelectMany(item => item.GetRequirements());
        var schemes = stated.SelectMany(item => Split(item.AuthenticationSchemes));
        var rule = new AuthorizeRule([], [.. demands], [.. schemes]);
        if (stated is [] && !rule.NeedsService)
        {
            return new();
        }

        // Roles are Wirefit's own requirements, so they need no service and show in the audit.
        var named = stated.Select(item => item.Policy).Where(name => !string.IsNullOrWhiteSpace(name)).ToList();
        var byRole = stated.Where(item => string.IsNullOrWhiteSpace(item.Policy) || Split(item.Roles) is not []);
        var usesDefault = Provider is not null && byRole.Any(item => Split(item.Roles) is []);
        rule = rule with { Policies = [.. named.Concat(usesDefault ? [null] : []).Select(ToAttribute)] };
        rule = rule with { Schemes = [.. rule.Schemes.Concat(CheckPolicies(function, rule)).Distinct()] };
        faults.Add(function.Name, rule.Schemes.Where(scheme => !Exists(scheme)).Select(UnknownScheme));
        return new() { Requirements = [.. byRole.Select(item => Split(item.Roles))], Authorize = rule };
    }

    /// <summary>Names the policy that the app has for endpoints without <c>[Authorize]</c>, if it has one.</summary>
    public void CheckFallbackPolicy()
    {
        if (Provider?.GetFallbackPolicyAsync().GetAwaiter().GetResult() is not null)
        {
            faults.Warn("Program", "The authorization options' FallbackPolicy does not apply to functions. "
                + "Use app.Defaults.RequireCaller(), or [Authorize].");
        }
    }

    private static AuthorizeAttribute ToAttribute(string? policy) => new() { Policy = policy };

    private static string[] Split(string? names) =>
        names?.Split(',', StringSplitOptions.TrimEntries | StringSplitOptions.RemoveEmptyEntries) ?? [];

    private static string UnknownScheme(string scheme) => $"[Authorize] names the scheme '{scheme}', which nothing "
        + "authenticates. Add it with AddAuthentication under the ASP.NET Core integration, or as an IAuthenticator.";

    /// <summary>The schemes that the policies themselves name.</summary>
    private IReadOnlyList<string> CheckPolicies(Target function, AuthorizeRule rule)
    {
        if (Provider is not { } provider)
        {
            const string NoService = "[Authorize] names a policy or a requirement, but the app has no "
                + "IAuthorizationService. Call services.AddAuthorizationCore().";
            faults.Add(function.Name, rule.NeedsService ? [NoService] : []);
            return [];
        }

        var unknown = rule.Policies.Select(item => item.Policy).OfType<string>()
            .Where(name => provider.GetPolicyAsync(name).GetAwaiter().GetResult() is null)
            .Select(name => $"[Authorize] names the policy '{name}', which does not exist. Add it with AddPolicy.")
            .ToList();
        faults.Add(function.Name, unknown);
        var combined = unknown is [] ? AuthorizationPolicy.CombineAsync(provider, rule.Policies) : null;
        return combined?.GetAwaiter().GetResult()?.AuthenticationSchemes ?? [];
    }

    private bool Exists(string scheme)
    {
        var handlers = hasAspNetCore ? services.GetService<IAuthenticationSchemeProvider>() : null;
        return ownSchemes.Contains(scheme, StringComparer.OrdinalIgnoreCase)
            || handlers?.GetSchemeAsync(scheme).GetAwaiter().GetResult() is not null;
    }
}
