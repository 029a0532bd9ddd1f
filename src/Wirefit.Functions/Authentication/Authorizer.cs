using Microsoft.AspNetCore.Authorization;
using Microsoft.Extensions.DependencyInjection;

namespace Wirefit.Functions;

/// <summary>Checks a route's requirements: its own, then the policies of <c>[Authorize]</c> by the app's service.</summary>
internal sealed class Authorizer(IServiceScopeFactory scopes)
{
    /// <param name="policy">The route's policy.</param>
    /// <param name="caller">Who is asking.</param>
    /// <param name="services">The invocation's services.</param>
    /// <param name="resource">What the app's handlers are given.</param>
    /// <exception cref="ProblemException">The caller may not.</exception>
    public static async ValueTask CheckAsync(
        ResolvedPolicy policy, Caller caller, IServiceProvider services, object resource)
    {
        if ((policy.Refusal(caller) ?? await JudgeAsync(policy, caller, services, resource)) is { } problem)
        {
            throw new ProblemException(problem);
        }
    }

    /// <summary>For a route that is not being called, so the app's handlers get no resource. It waits for them.</summary>
    public Problem? Refusal(ResolvedPolicy policy, Caller caller)
    {
        var refusal = policy.Refusal(caller);
        return refusal is null && policy.Settings.Authorize is { NeedsService: true }
            ? Task.Run(() => JudgeInScopeAsync(policy, caller)).GetAwaiter().GetResult()
            : refusal;
    }

    private static async ValueTask<Problem?> JudgeAsync(
        ResolvedPolicy policy, Caller caller, IServiceProvider services, object? resource)
    {
        if (policy.Settings.Authorize is not { NeedsService: true } rule)
        {
            return null;
        }

        var provider = services.GetRequiredService<IAuthorizationPolicyProvider>();
        var named = rule.Policies is [] ? null : await AuthorizationPolicy.CombineAsync(provider, rule.Policies);
        var result = await services.GetRequiredService<IAuthorizationService>()
            .AuthorizeAsync(caller.ToPrincipal(), resource, [.. named?.Requirements ?? [], .. rule.Requirements]);
        if (result.Succeeded)
        {
            return null;
        }

        return caller.IsAuthenticated
            ? Problem.Forbidden("This route's authorization policy does not admit the caller.")
            : Problem.Unauthorized("This route needs credentials.");
    }

    private async Task<Problem?> JudgeInScopeAsync(ResolvedPolicy policy, Caller caller)
    {
        await using var scope = scopes.CreateAsyncScope();
        return await JudgeAsync(policy, caller, scope.ServiceProvider, resource: null);
    }
}
