using System.Text;
using System.Text.Json;
using Microsoft.AspNetCore.Http;
using Microsoft.AspNetCore.Http.HttpResults;

namespace Wirefit.Functions;

/// <summary>Reads the results of minimal APIs, to the status and Content-Type that they would give themselves.</summary>
internal static class MinimalResults
{
    /// <summary>Null for one whose body is not a model or plain text, or that runs code of its own.</summary>
    public static Reply? Read(IResult result, ResultParts parts)
    {
        // One with a route's name finds its address only as it runs.
        if (!ResultParts.IsFramework(result.GetType()) || result.GetType().GetProperty("RouteName") is not null)
        {
            return null;
        }

        var status = (result as IStatusCodeHttpResult)?.StatusCode;
        var contentType = (result as IContentTypeHttpResult)?.ContentType;
        var location = Find<string>(result, nameof(Created.Location));
        return result switch
        {
            IValueHttpResult { Value: { } value } => ReadModel(result, value, parts, contentType, status, location),
            ContentHttpResult text => Text(text.ResponseContent ?? ""),
            Utf8ContentHttpResult text => Text(Encoding.UTF8.GetString(text.ResponseContent.Span)),
            RedirectHttpResult { AcceptLocalUrlOnly: false, Url: not ['~', ..] } to =>
                ResultParts.Redirect(to.Url, to.Permanent, to.PreserveMethod),
            IValueHttpResult or EmptyHttpResult => parts.Empty(status, location),
            IStatusCodeHttpResult when IsOnlyStatus(result) => parts.Empty(status, location),
            _ => null,
        };

        Reply Text(string text) => parts.Content(text, contentType ?? ResultParts.Text, status);
    }

    // The generic one that is left streams events.
    private static bool IsOnlyStatus(IResult result) =>
        result is not IFileHttpResult && !result.GetType().IsGenericType;

    private static Reply ReadModel(
        IResult result, object value, ResultParts parts, string? contentType, int? status, string? location)
    {
        parts.CheckText(value);
        var isJson = ResultType.ArgumentOf(result.GetType(), typeof(JsonHttpResult<>)) is not null;
        var own = Find<JsonSerializerOptions>(result, nameof(JsonHttpResult<>.JsonSerializerOptions));
        var format = isJson ? parts.JsonFormat(own, app => app.HttpResult) : parts.AppFormat(app => app.HttpResult);
        var declared = result.GetType().GetGenericArguments().FirstOrDefault() ?? value.GetType();
        return parts.Model(value, ResultParts.TypeToWrite(value, declared), status, new(contentType, format), location);
    }

    // No interface has these, and the results that do are generic.
    private static T? Find<T>(IResult result, string property)
        where T : class => result.GetType().GetProperty(property)?.GetValue(result) as T;
}
