using System.Globalization;
using Microsoft.AspNetCore.Http;
using Wirefit.LocalHost.Indexing;
using Wirefit.LocalHost.Protocol;

namespace Wirefit.LocalHost.Http;

/// <summary>Sends a function's result to the client under the built-in HTTP model.</summary>
internal static class HttpResultWriter
{
    public static async Task WriteAsync(HttpResponse response, IndexedFunction function, InvocationResponse invocation)
    {
        var result = HttpResult.From(function, invocation);
        response.StatusCode = int.Parse(result.StatusCode, CultureInfo.InvariantCulture);
        foreach (var (name, value) in result.Headers)
        {
            response.Headers[name] = value;
        }

        foreach (var cookie in result.Cookies)
        {
            response.Cookies.Append(cookie.Name, cookie.Value, Options(cookie));
        }

        if (response.StatusCode is StatusCodes.Status204NoContent or StatusCodes.Status205ResetContent or StatusCodes.Status304NotModified)
        {
            response.ContentLength = null;
        }
        else if (result.Body.Bytes.Length > 0 && !HttpMethods.IsHead(response.HttpContext.Request.Method))
        {
            await response.Body.WriteAsync(result.Body.Bytes.Memory, response.HttpContext.RequestAborted);
        }
    }

    private static CookieOptions Options(RpcHttpCookie cookie) => new()
    {
        Domain = cookie.Domain?.Value is { Length: > 0 } domain ? domain : null,
        Path = cookie.Path?.Value is { Length: > 0 } path ? path : "/",
        Expires = cookie.Expires?.Value?.ToDateTimeOffset(),
        MaxAge = cookie.MaxAge is { HasValue: true } age ? TimeSpan.FromSeconds(age.Value) : null,
        Secure = cookie.Secure?.Value ?? false,
        HttpOnly = cookie.HttpOnly?.Value ?? false,
        SameSite = cookie.SameSite switch
        {
            RpcHttpCookie.Types.SameSite.Lax => SameSiteMode.Lax,
            RpcHttpCookie.Types.SameSite.Strict => SameSiteMode.Strict,
            RpcHttpCookie.Types.SameSite.ExplicitNone => SameSiteMode.None,
            _ => SameSiteMode.Unspecified,
        },
    };
}
