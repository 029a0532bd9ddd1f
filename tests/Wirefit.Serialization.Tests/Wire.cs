using System.Text;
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

    public WireSerializer Serializer { get; }

    public static WireFormat Format(string name) => Formats.Single(format => format.Name == name);

    public static WireOptions As(string subject, string view = "public", string ceiling = "contact") => new(view) { Ceiling = ceiling, Call = new CallContext(new Caller(subject)) };

    public string Write<T>(T value, string view = "public", string format = "json") => Write(value, new WireOptions(view), format);

    public string Write<T>(T value, WireOptions options, string format = "json") => Serializer.WriteToString(value, Format(format), options);

    public T Read<T>(string text, string view = "public", string format = "json") => Serializer.Read<T>(Encoding.UTF8.GetBytes(text), Format(format), new WireOptions(view));

    public T Update<T>(T current, string text, WireOptions options = null, string format = "json") =>
        (T)Serializer.Parse(Encoding.UTF8.GetBytes(text), typeof(T), Format(format), options ?? new WireOptions("public")).Bind(current);

    public InputException Refuse<T>(string text, string view = "public", string format = "json") => Assert.Throws<InputException>(() => Read<T>(text, view, format));
}
