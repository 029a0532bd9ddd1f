using System.Buffers;
using System.Collections.Concurrent;
using System.Globalization;
using System.Runtime.CompilerServices;
using System.Text;
using JsonCommentHandling = System.Text.Json.JsonCommentHandling;
using JsonReaderOptions = System.Text.Json.JsonReaderOptions;

namespace Wirefit.Newtonsoft;

/// <summary>Newtonsoft.Json under an app's settings.</summary>
internal sealed class NewtonsoftSerializer(JsonSerializerSettings settings) : LikeSerializer
{
    private readonly AppSettings _app = new(settings);
    private readonly ConditionalWeakTable<ShapeCatalog, Resolvers> _resolvers = [];

    public override string Name => "Newtonsoft.Json";

    public override Library Reads => Library.Newtonsoft | Library.DataContract;

    public override StringComparer NameComparer => StringComparer.OrdinalIgnoreCase;

    public override bool OmitsNulls => _app.OmitsNulls;

    public override JsonReaderOptions Syntax =>
        new() { AllowTrailingCommas = true, CommentHandling = JsonCommentHandling.Skip };

    public override string SpellKey(string key) =>
        (_app.Resolver.ResolveContract(typeof(Dictionary<string, object>)) as JsonDictionaryContract)?.DictionaryKeyResolver?.Invoke(key)
            ?? key;

    public override ForeignType Describe(Type type) => new ContractDescriber(_app).Describe(type);

    public override string? Normalize(string json, WireLimits limits)
    {
        using var reader = new JsonTextReader(new StringReader(json)) { DateParseHandling = DateParseHandling.None, MaxDepth = limits.MaxDepth };
        using var text = new StringWriter(CultureInfo.InvariantCulture);
        using var writer = new JsonTextWriter(text) { AutoCompleteOnClose = false };
        try
        {
            while (reader.Read())
            {
                writer.WriteToken(
                    reader.TokenType is JsonToken.Undefined ? JsonToken.Null : reader.TokenType, reader.Value);
            }

            return text.ToString();
        }
        catch (JsonException)
        {
            return null;
        }
    }

    public override void Write(object? value, Type type, ShapeCatalog catalog, IBufferWriter<byte> output)
    {
        var serializer = _app.CreateSerializer(For(catalog).Writing);
        Encoding.UTF8.GetBytes(
            AppSettings.Write(writer => serializer.Serialize(writer, value), serializer.Formatting), output);
    }

    public override Func<string, object?> CreateReader(Type type, InputGuard guard)
    {
        var resolvers = For(guard.Catalog);
        var serializer = _app.CreateSerializer(resolvers.Reading.GetOrAdd(guard, key => new InputResolver(_app, key)));
        if (serializer.SerializationBinder.GetType() == typeof(DefaultSerializationBinder))
        {
            serializer.SerializationBinder = resolvers.Binders.GetOrAdd(
                type, root => new DeclaredTypeBinder(guard.DeclaredTypes(root)));
        }

        serializer.CheckAdditionalContent = true;
        return json => serializer.Deserialize(new JsonTextReader(new StringReader(json)), type);
    }

    public override bool IsTooDeep(Exception exception) => exception is InsufficientExecutionStackException
        || (exception is JsonSerializationException && exception.Message.StartsWith("Self referencing loop", StringComparison.Ordinal));

    public override InputRefusal Explain(Exception exception)
    {
        var refusal = exception switch
        {
            JsonSerializationException json =>
                new InputRefusal(json.Path, new TextPosition(json.LineNumber, json.LinePosition)),
            JsonReaderException json =>
                new InputRefusal(json.Path, new TextPosition(json.LineNumber, json.LinePosition)),
            _ => new InputRefusal(null, default),
        };
        return exception.Message switch
        {
            var text when Begins(text, "Required property") =>
                refusal with { Missing = InputRefusal.QuotedIn(text)[..1] },
            var text when Begins(text, "Could not find member") => refusal with { Message = InputRefusal.NoSuchMember },
            var text when Begins(text, "Error resolving type") || Begins(text, "Could not create an instance") =>
                refusal with { Message = InputRefusal.UnknownSubclass },
            _ => refusal,
        };

        static bool Begins(string text, string start) => text.StartsWith(start, StringComparison.Ordinal);
    }

    private Resolvers For(ShapeCatalog catalog) =>
        _resolvers.GetValue(catalog, key => new Resolvers(new OutputResolver(_app, key), [], []));

    private sealed record Resolvers(
        OutputResolver Writing,
        ConcurrentDictionary<InputGuard, InputResolver> Reading,
        ConcurrentDictionary<Type, DeclaredTypeBinder> Binders);
}
