using System.Text;
using System.Text.Json;
using Microsoft.AspNetCore.Mvc;
using Microsoft.AspNetCore.Mvc.Abstractions;
using Microsoft.AspNetCore.Mvc.Formatters;
using Microsoft.AspNetCore.Mvc.Infrastructure;
using Microsoft.AspNetCore.Routing;
using Microsoft.Extensions.DependencyInjection;

namespace Wirefit.Functions;

/// <summary>Reads MVC's results, to the status and Content-Type that MVC would give them.</summary>
internal static class ActionResults
{
    /// <summary>Null for one whose body is not a model or plain text, or that runs code of its own.</summary>
    public static Reply? Read(IActionResult result, ResultParts parts) => !RunsAsKnown(result) ? null : result switch
    {
        ObjectResult { Formatters: [], Value: not Stream } model => Read(model, parts),
        JsonResult { SerializerSettings: null or JsonSerializerOptions } json => Read(json, parts),
        ContentResult content => parts.Content(
            content.Content ?? "",
            content.ContentType ?? parts.Context.Response.ContentType ?? ResultParts.Text,
            content.StatusCode),
        StatusCodeResult status => parts.Empty(status.StatusCode),
        EmptyResult => parts.Empty(status: null),
        RedirectResult { Url: not ['~', ..] } to => ResultParts.Redirect(to.Url, to.Permanent, to.PreserveMethod),
        _ => null,
    };

    private static bool RunsAsKnown(IActionResult result) => result is ActionResult
        && IsFramework(result, nameof(ActionResult.ExecuteResult))
        && IsFramework(result, nameof(ActionResult.ExecuteResultAsync));

    private static bool IsFramework(IActionResult result, string method) =>
        ResultParts.IsFramework(result.GetType().GetMethod(method, [typeof(ActionContext)])?.DeclaringType);

    private static Reply Read(JsonResult result, ResultParts parts)
    {
        var contentType = result.ContentType ?? parts.Context.Response.ContentType ?? ResultParts.Json;
        if (result.Value is not { } value)
        {
            return parts.Content("null", contentType, result.StatusCode);
        }

        parts.CheckText(value);
        var format = parts.JsonFormat((JsonSerializerOptions?)result.SerializerSettings, app => app.JsonResult);
        return parts.Model(value, value.GetType(), result.StatusCode, new(contentType, format));
    }

    private static Reply Read(ObjectResult result, ResultParts parts)
    {
        // It sets the status and any Location, and a problem's own status.
        var context = parts.Context;
        result.OnFormatting(new ActionContext(context, context.GetRouteData(), new ActionDescriptor()));
        if (result.Value is not { } value)
        {
            return parts.Empty(context.Response.StatusCode == 200 ? 204 : null);
        }

        var type = ResultParts.TypeToWrite(value, result.DeclaredType ?? value.GetType());
        var contentType = ChooseContentType(result, type, parts);
        var isJson = contentType?.Contains("json", StringComparison.OrdinalIgnoreCase) == true;
        if (value is string text && !isJson)
        {
            return parts.Content(text, contentType ?? ResultParts.Text, status: null);
        }

        parts.CheckText(value);
        var origin = new ResultOrigin(isJson ? contentType : null, parts.AppFormat(app => app.ObjectResult));
        return parts.Model(value, type, status: null, origin);
    }

    /// <summary>Null when neither the result nor MVC chooses one.</summary>
    private static string? ChooseContentType(ObjectResult result, Type type, ResultParts parts)
    {
        MediaTypeCollection stated = [.. result.ContentTypes];
        if (stated.Count == 0 && parts.Context.Response.ContentType is { Length: > 0 } ofResponse)
        {
            stated.Add(ofResponse);
        }

        if (result.Value is ProblemDetails)
        {
            stated.Add(ResultParts.ProblemJson);
        }

        if (!parts.IsAdopted || parts.Context.RequestServices.GetService<OutputFormatterSelector>() is not { } mvc)
        {
            return InUtf8(stated.FirstOrDefault());
        }

        // MVC sends text as a JSON string, JSON as text/json, or either in UTF-16, to a client that asks for it.
        var choice = new OutputFormatterWriteContext(parts.Context, (_, _) => TextWriter.Null, type, result.Value);
        return mvc.SelectFormatter(choice, [], stated) is TextOutputFormatter formatter
            ? MediaType.ReplaceEncoding(choice.ContentType, formatter.SelectCharacterEncoding(choice))
            : InUtf8(stated.FirstOrDefault());
    }

    private static string? InUtf8(string? mediaType) =>
        mediaType is null ? null : MediaType.ReplaceEncoding(mediaType, Encoding.UTF8);
}
