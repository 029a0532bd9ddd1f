using Microsoft.AspNetCore.Http;
using Microsoft.AspNetCore.Http.HttpResults;
using Microsoft.AspNetCore.Mvc;
using Microsoft.AspNetCore.Mvc.Infrastructure;

namespace Wirefit.Functions;

/// <summary>Turns a result of ASP.NET Core's into a reply, so that its model is written under the view.</summary>
internal sealed class ResultReader(AppSerializers serializers)
{
    private static readonly Type[] WithoutBody =
    [
        typeof(RedirectResult), typeof(LocalRedirectResult), typeof(RedirectToActionResult),
        typeof(RedirectToRouteResult), typeof(ChallengeResult), typeof(ForbidResult), typeof(SignInResult),
        typeof(SignOutResult), typeof(RedirectHttpResult), typeof(RedirectToRouteHttpResult),
        typeof(CreatedAtRoute), typeof(AcceptedAtRoute),
        typeof(ChallengeHttpResult), typeof(ForbidHttpResult), typeof(SignInHttpResult), typeof(SignOutHttpResult),
    ];

    /// <summary>The result that stands behind an <c>ActionResult&lt;T&gt;</c> or a union. Anything else as it is.</summary>
    public static object? Unwrap(object? result) => result switch
    {
        IConvertToActionResult wrapper => wrapper.Convert(),
        INestedHttpResult wrapper => Unwrap(wrapper.Result),
        _ => result,
    };

    /// <summary>Null for one that ASP.NET Core is to run itself: it has no body, or a raw one that is allowed.</summary>
    /// <exception cref="ShapeException">No view can be applied to it.</exception>
    public Reply? Read(object result, HttpExchange http, ResolvedPolicy policy)
    {
        var context = http.AspNetCore
            ?? new DefaultHttpContext { RequestServices = http.Request.FunctionContext.InstanceServices };
        var parts = new ResultParts(context, policy, serializers);
        var reply = result is IActionResult action
            ? ActionResults.Read(action, parts)
            : MinimalResults.Read((IResult)result, parts);
        if (reply is not null)
        {
            return reply;
        }

        var name = result.GetType().Name.Split('`')[0];
        if (!policy.Settings.AllowsRawResponse && !WithoutBody.Contains(result.GetType()))
        {
            throw PlainText.Refuse($"a {name}");
        }

        var lack = $"A {name} needs the ASP.NET Core integration. Call ConfigureFunctionsWebApplication.";
        return http.AspNetCore is null ? throw new ShapeException(lack) : null;
    }
}
