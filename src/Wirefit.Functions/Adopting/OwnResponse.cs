using Microsoft.AspNetCore.Http;
using Microsoft.AspNetCore.Http.Features;
using Microsoft.Azure.Functions.Worker.Http;

namespace Wirefit.Functions;

/// <summary>
/// The response that an adopted function writes itself. Its body is held back until it is known to be under the view.
/// </summary>
/// <param name="http">The request.</param>
/// <param name="ofWorker">Serves the JSON extensions on the worker's request and response.</param>
/// <param name="ofAspNetCore">Serves those on ASP.NET Core's. Null under the built-in model.</param>
/// <param name="allowsRaw">Whether the body may hold anything, and so goes out as it is written.</param>
internal sealed class OwnResponse(
    HttpExchange http, ViewSerializer ofWorker, ViewSerializer? ofAspNetCore, bool allowsRaw)
{
    private byte[] _body = [];

    public HttpRequestData Request { get; } =
        new ViewedRequest(http.Request, new ViewedContext(http.Request.FunctionContext, ofWorker));

    /// <summary>Runs the function, and gives its result as the worker needs it.</summary>
    public async ValueTask<object?> RunAsync(Func<ValueTask<object?>> invoke)
    {
        var result = await (http.AspNetCore is { } context ? RunLiveAsync(context, invoke) : invoke());
        return result is ViewedResponse viewed ? viewed.Inner : result;
    }

    /// <summary>Whether the function answered by writing, or by setting no more than a status and headers.</summary>
    public bool IsAnswer(object? result) => result is HttpResponseData
        || (http.AspNetCore?.Response is { } live && (result is null || live.HasStarted || _body.Length > 0));

    /// <summary>Lets the body go.</summary>
    /// <exception cref="ShapeException">It holds data that the view has not shaped.</exception>
    public async ValueTask ReleaseAsync(object? result)
    {
        if (allowsRaw)
        {
            return;
        }

        if (http.AspNetCore?.Response is { } live)
        {
            Check(_body, live.ContentType);
            if (_body.Length > 0 && live.StatusCode is not (204 or 205 or 304))
            {
                await live.Body.WriteAsync(_body);
            }
        }
        else if (result is HttpResponseData built)
        {
            var body = built.Body as MemoryStream ?? throw PlainText.Refuse("a stream");
            Check(body.ToArray(), new BuiltHeaders(built.Headers).Get("Content-Type"));
        }
    }

    private async ValueTask<object?> RunLiveAsync(HttpContext context, Func<ValueTask<object?>> invoke)
    {
        var services = context.RequestServices;
        context.RequestServices = new ViewedJsonOptions(ofAspNetCore!).Within(services);
        try
        {
            return await (allowsRaw ? invoke() : HoldBodyAsync(context, invoke));
        }
        finally
        {
            context.RequestServices = services;
        }
    }

    private async ValueTask<object?> HoldBodyAsync(HttpContext context, Func<ValueTask<object?>> invoke)
    {
        var live = context.Features.GetRequiredFeature<IHttpResponseBodyFeature>();
        using var written = new MemoryStream();
        var held = new StreamResponseBodyFeature(written);
        context.Features.Set<IHttpResponseBodyFeature>(held);
        try
        {
            var result = await invoke();
            await held.CompleteAsync();
            _body = written.ToArray();
            return result;
        }
        finally
        {
            context.Features.Set(live);
        }
    }

    private void Check(byte[] body, string? contentType)
    {
        var isViewed = body.SequenceEqual(ofWorker.Written) || body.SequenceEqual(ofAspNetCore?.Written ?? []);
        if (!isViewed && PlainText.FindOther(body, contentType) is { } other)
        {
            throw PlainText.Refuse(other);
        }
    }
}
