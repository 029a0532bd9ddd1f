using System.Text;
using Newtonsoft.Json.Serialization;
using Wirefit.Newtonsoft;
using Wirefit.ServiceStack;

namespace Wirefit.Serialization.Tests;

/// <summary>A serializer with the usual three views, and short ways to call it.</summary>
internal sealed class Wire
{
    public Wire(Action<ViewRules> configure = null, WireLimits limits = null)
    {
        var rules = new ViewRules().Views("public", "contact", "admin");
        configure?.Invoke(rules);
        Serializer = new WireSerializer(rules, limits);
    }

    public static Wire Plain { get; } = new();

    public static WireFormat[] Formats { get; } = [WireFormat.Json, WireFormat.Xml, ServiceStackFormats.Csv, ServiceStackFormats.Jsv, ServiceStackFormats.Json];

    public static TheoryData<string> FormatNames => [.. Formats.Select(format => format.Name)];

    /// <summary>The formats that follow another serializer, both with camelCase names.</summary>
    public static Dictionary<string, WireFormat> Likes { get; } = new()
    {
        ["system"] = WireFormat.JsonLike(System.Text.Json.JsonSerializerOptions.Web),
        ["newtonsoft"] = NewtonsoftFormat.JsonLike(new() { ContractResolver = new CamelCasePropertyNamesContractResolver() }),
    };

    public static TheoryData<string> JsonNames => ["json", .. Likes.Keys];

    public static TheoryData<string> AllNames => [.. Formats.Select(format => format.Name), .. Likes.Keys];

    public WireSerializer Serializer { get; }

    public static WireFormat Format(string name) => Likes.GetValueOrDefault(name) ?? Formats.Single(format => format.Name == name);

    public static WireOptions As(string subject, string view = "public", string ceiling = "contact") => new(view) { Ceiling = ceiling, Call = new CallContext(new Caller(subject)) };

    public string Write<T>(T value, string view = "public", string format = "json") => Write(value, new WireOptions(view), format);

    public string Write<T>(T value, WireOptions options, string format = "json") => Serializer.WriteToString(value, Format(format), options);

    public T Read<T>(string text, string view = "public", string format = "json") => Serializer.Read<T>(Encoding.UTF8.GetBytes(text), Format(format), new WireOptions(view));

    public T Update<T>(T current, string text, WireOptions options = null, string format = "json") =>
        (T)Serializer.Parse(Encoding.UTF8.GetBytes(text), typeof(T), Format(format), options ?? new WireOptions("public")).Bind(current);

    public T Patch<T>(T current, string text, string format, WireOptions options = null) =>
        (T)Parse<T>(text, format, options).AsMergePatch().Bind(current);

    public WireInput Parse<T>(string text, string format, WireOptions options = null) =>
        Serializer.Parse(Encoding.UTF8.GetBytes(text), typeof(T), Format(format), options ?? new WireOptions("public"));

    public IReadOnlyList<string> Warnings<T>(string format) => Serializer.FindWarnings(typeof(T), Format(format), new WireOptions("public"));

    public InputException Refuse<T>(string text, string view = "public", string format = "json") => Assert.Throws<InputException>(() => Read<T>(text, view, format));
}
