using System.Text;
using System.Text.Json;
using System.Text.Json.Serialization;
using Microsoft.AspNetCore.Http;
using Microsoft.Net.Http.Headers;

namespace Wirefit.Functions;

/// <summary>Builds the reply for one result. What the result leaves out is as the function left it on the response.</summary>
internal sealed class ResultParts(HttpContext context, ResolvedPolicy policy, AppSerializers serializers)
{
    public const string Json = "application/json; charset=utf-8";
    public const string Text = "text/plain; charset=utf-8";
    public const string ProblemJson = "application/problem+json";

    public HttpContext Context => context;

    public bool IsAdopted => policy.IsAdopted;

    /// <summary>Whether ASP.NET Core itself wrote a method, so that it does what is known of it.</summary>
    public static bool IsFramework(Type? type) =>
        type?.Assembly.GetName().Name?.StartsWith("Microsoft.AspNetCore.", StringComparison.Ordinal) == true;

    /// <summary>The value's own type, unless it is declared as a base that names its subtypes, as ASP.NET Core has it.</summary>
    public static Type TypeToWrite(object value, Type declared)
    {
        var type = value.GetType();
        if (declared == type || NamesSubtypes(declared))
        {
            return declared;
        }

        // Written as an object, it gets the discriminator of the nearest such base.
        var bases = Lineage(type).Concat(type.GetInterfaces());
        return bases.FirstOrDefault(NamesSubtypes) ?? type;

        static bool NamesSubtypes(Type type) => type.IsDefined(typeof(JsonDerivedTypeAttribute), inherit: false);

        static IEnumerable<Type> Lineage(Type? type) => type is null ? [] : Lineage(type.BaseType).Prepend(type);
    }

    public static Reply Redirect(string url, bool isPermanent, bool keepsMethod)
    {
        var status = (isPermanent, keepsMethod) switch
        {
            (false, false) => 302,
            (true, false) => 301,
            (false, true) => 307,
            (true, true) => 308,
        };
        return new Reply(null, null) { Status = status, Origin = new() }.WithHeader(HeaderNames.Location, url);
    }

    /// <summary>The format of a result that is JSON whatever the request asks for.</summary>
    /// <param name="own">The options that the result names, if any.</param>
    /// <param name="ofApp">Picks the format that the app has for this kind of result.</param>
    public WireFormat JsonFormat(JsonSerializerOptions? own, Func<AppSerializers, WireFormat?> ofApp) =>
        own is null ? AppFormat(ofApp) ?? policy.Json : serializers.Like(own);

    /// <summary>Null unless the route follows the app's own serializers and leaves no choice of format.</summary>
    public WireFormat? AppFormat(Func<AppSerializers, WireFormat?> pick) =>
        policy is { FollowsApp: true, IsForced: true }
            ? pick(serializers) ?? throw new ShapeException($"MVC {AppSerializers.NameIt}")
            : null;

    public Reply Empty(int? status, string? location = null) => Complete(new Reply(null, null), status, location);

    public Reply Model(object value, Type type, int? status, ResultOrigin origin, string? location = null) =>
        Complete(new Reply(value, type) { Origin = origin }, status, location);

    /// <exception cref="ShapeException">It is data that the function serialized itself, and that is not allowed.</exception>
    public Reply Content(string text, string contentType, int? status, string? location = null)
    {
        var utf8 = Encoding.UTF8.GetBytes(text);
        if (!policy.Settings.AllowsRawResponse && PlainText.FindOther(utf8, contentType) is { } other)
        {
            throw PlainText.Refuse(other);
        }

        var encoding = MediaTypeHeaderValue.TryParse(contentType, out var parsed) ? parsed.Encoding : null;
        var bytes = encoding?.GetBytes(text) ?? utf8;
        return Complete(new Reply(null, null) { RawContent = (bytes, contentType) }, status, location);
    }

    /// <summary>Checks text that is sent as a JSON string, since it may itself be a serialized model.</summary>
    public void CheckText(object value)
    {
        if (value is string text)
        {
            _ = Content(text, Text, status: null);
        }
    }

    private Reply Complete(Reply reply, int? status, string? location)
    {
        reply = reply with { Status = status ?? context.Response.StatusCode, Origin = reply.Origin ?? new() };
        location ??= context.Response.Headers.Location;
        return string.IsNullOrEmpty(location) ? reply : reply.WithHeader(HeaderNames.Location, location);
    }
}
