using System.Globalization;
using System.Text;

namespace Wirefit.Serialization.Tests;

/// <summary>
/// Writes random models in C#, for one of the two libraries. With TWIN defined, each member that only admins see is
/// ignored by that library instead, which says what the public view must give without asking Wirefit.
/// </summary>
internal sealed class ModelSource(bool forNewtonsoft, int seed)
{
    private static readonly string[] Plain =
    [
        "string", "string", "string", "int", "int?", "long", "double", "decimal", "bool", "bool?", "DateTime", "DateTimeOffset?", "Guid", "TimeSpan",
        "Color", "Color?", "byte[]", "Uri", "char", "List<string>", "int[]", "Dictionary<string, int>", "Money", "Money?", "object", "List<Color>",
        "Point?", "List<Point?>", "KeyValuePair<string, int>", "Dictionary<Color, string>", "HashSet<int>",
    ];

    private static readonly string[] Holders = ["{0}", "{0}", "List<{0}>", "{0}[]", "Dictionary<string, {0}>", "IReadOnlyList<{0}>", "Box<{0}>"];
    private static readonly string[] Words = ["Name", "URL", "FirstName", "ipAddress", "Größe", "X", "HTMLBody", "Snake_Case", "Total2"];

    private readonly Random _random = new(seed);
    private readonly StringBuilder _source = new();

    public string Write(int count)
    {
        _source.AppendLine(forNewtonsoft ? NewtonsoftParts : JsonParts).AppendLine(SharedParts);
        for (var model = 0; model < count; model++)
        {
            WriteModel(model);
        }

        return _source.ToString();
    }

    private void WriteModel(int number)
    {
        var (name, kind) = ($"M{number}", _random.Next(6));
        var members = Enumerable.Range(0, _random.Next(1, 7)).Select(index => (Type: TypeFor(number), Name: $"{Pick(Words)}{index}")).ToList();
        _source.AppendLine(CultureInfo.InvariantCulture, $"[Visible(\"public\")] {TypeMarks()}");
        if (kind == 0)
        {
            var parameters = members.Select(member => $"{Marks(member.Type, member.Name, "property: ")} {member.Type} {member.Name}");
            _source.AppendLine(CultureInfo.InvariantCulture, $"public record {name}({string.Join(", ", parameters)});");
            return;
        }

        var hasSubclass = kind == 1;
        _source.AppendLine(hasSubclass && !forNewtonsoft ? $"[JsonDerivedType(typeof({name}Sub), \"sub\")]" : hasSubclass ? $"[KnownType(typeof({name}Sub))]" : "");
        _source.AppendLine(CultureInfo.InvariantCulture, $"public {(kind == 2 ? "struct" : "class")} {name} {{");
        members.ForEach(member => WriteMember(member.Type, member.Name));
        _source.AppendLine(kind == 3 ? "[JsonExtensionData] public Dictionary<string, object> Rest { get; set; } }" : "}");
        if (hasSubclass)
        {
            _source.AppendLine(CultureInfo.InvariantCulture, $"[Visible(\"public\")] public class {name}Sub : {name} {{");
            WriteMember(TypeFor(number), "Added");
            WriteMember("string", "Extra");
            _source.AppendLine("}");
        }
    }

    private void WriteMember(string type, string name)
    {
        var marks = Marks(type, name, "");
        var opensSetter = marks.Contains("JsonProperty", StringComparison.Ordinal) && forNewtonsoft ? "" : forNewtonsoft ? "[JsonProperty]" : "[JsonInclude]";
        _source.AppendLine(marks + _random.Next(12) switch
        {
            0 => $"public {type} {name};",
            1 => $"public {type} {name} {{ get; }}",
            2 => $"public {type} {name} {{ get; private set; }}",
            3 => $"{opensSetter} public {type} {name} {{ get; private set; }}",
            4 => $"public {type} {name} {{ get; init; }}",
            5 when forNewtonsoft => $"public {type} {name} {{ get; set; }} public bool ShouldSerialize{name}() => {(_random.Next(2) == 0 ? "true" : "false")};",
            _ => $"public {type} {name} {{ get; set; }}",
        });
    }

    private string TypeFor(int number) => number > 0 && _random.Next(4) == 0
        ? string.Format(CultureInfo.InvariantCulture, Pick(Holders), $"M{_random.Next(Math.Max(0, number - 6), number)}")
        : Pick(Plain);

    private string TypeMarks() => _random.Next(10) != 0 ? "" : forNewtonsoft
        ? Pick("[JsonObject(ItemNullValueHandling = NullValueHandling.Ignore)]", "[JsonObject(NamingStrategyType = typeof(SnakeCaseNamingStrategy))]")
        : "[JsonNumberHandling(JsonNumberHandling.WriteAsString | JsonNumberHandling.AllowReadingFromString)]";

    private string Marks(string type, string name, string target)
    {
        var own = _random.Next(3) != 0 ? null : forNewtonsoft ? NewtonsoftMark(type, name) : JsonMark(type, name);
        var mark = own is null ? "" : $"[{target}{own}]";
        return _random.Next(4) != 0 ? mark : $"\n#if TWIN\n[{target}JsonIgnore]\n#else\n[{target}Visible(\"admin\")]{mark}\n#endif\n";
    }

    private string JsonMark(string type, string name) => Pick(
        $"JsonPropertyName(\"{name}<é>\")",
        $"JsonPropertyOrder({_random.Next(-2, 3)})",
        $"JsonIgnore(Condition = JsonIgnoreCondition.{Pick("Always", "Never", "WhenWritingDefault", "WhenWriting")})",
        type == "string" ? "JsonConverter(typeof(Reversed))" : type == "Color" ? "JsonConverter(typeof(JsonStringEnumConverter))" : null,
        type is "int" or "long" ? "JsonNumberHandling(JsonNumberHandling.WriteAsString)" : null);

    private string NewtonsoftMark(string type, string name) => Pick(
        $"JsonProperty(\"{name}<é>\")",
        $"JsonProperty(Order = {_random.Next(-2, 3)})",
        "JsonIgnore",
        $"JsonProperty({Pick("NullValueHandling = NullValueHandling.Ignore", "DefaultValueHandling = DefaultValueHandling.Ignore", "Required = Required.AllowNull")})",
        type == "string" ? "JsonConverter(typeof(Reversed))" : type == "Color" ? "JsonConverter(typeof(StringEnumConverter))" : null,
        type == "List<string>" ? "JsonProperty(ItemConverterType = typeof(Reversed))" : null);

    private string Pick(params string[] choices) => choices[_random.Next(choices.Length)];

    private const string SharedParts = """
        [Visible("public")] public struct Point { public int X { get; set; }
        #if TWIN
        [JsonIgnore]
        #else
        [Visible("admin")]
        #endif
        public int Y { get; set; } }
        public enum Color { Red, DarkGreen = 5 }
        [Visible("public"), JsonConverter(typeof(MoneyConverter))] public readonly record struct Money(long Cents);
        [JsonConverter(typeof(BoxConverter))] public sealed class Box<T> : IBox { public T Content { get; set; } object IBox.Content { get => Content; set => Content = (T)value; } }
        public interface IBox { object Content { get; set; } }
        """;

    private const string JsonParts = """
        using System; using System.Collections.Generic; using System.Linq; using System.Text.Json; using System.Text.Json.Serialization; using Wirefit.Serialization;
        public sealed class Reversed : JsonConverter<string> {
            public override string Read(ref Utf8JsonReader reader, Type type, JsonSerializerOptions options) => string.Concat(reader.GetString().Reverse());
            public override void Write(Utf8JsonWriter writer, string value, JsonSerializerOptions options) => writer.WriteStringValue(string.Concat(value.Reverse())); }
        public sealed class MoneyConverter : JsonConverter<Money> {
            public override Money Read(ref Utf8JsonReader reader, Type type, JsonSerializerOptions options) => new((long)(reader.GetDecimal() * 100));
            public override void Write(Utf8JsonWriter writer, Money value, JsonSerializerOptions options) => writer.WriteNumberValue(value.Cents * 0.01m); }
        public sealed class BoxConverter : JsonConverterFactory {
            public override bool CanConvert(Type type) => true;
            public override JsonConverter CreateConverter(Type type, JsonSerializerOptions options) => (JsonConverter)Activator.CreateInstance(typeof(Of<>).MakeGenericType(type.GenericTypeArguments));
            private sealed class Of<T> : JsonConverter<Box<T>> {
                public override Box<T> Read(ref Utf8JsonReader reader, Type type, JsonSerializerOptions options) => new() { Content = JsonSerializer.Deserialize<T>(ref reader, options) };
                public override void Write(Utf8JsonWriter writer, Box<T> value, JsonSerializerOptions options) => JsonSerializer.Serialize(writer, value.Content, options); } }
        """;

    private const string NewtonsoftParts = """
        using System; using System.Collections.Generic; using System.Linq; using System.Runtime.Serialization; using Wirefit.Serialization;
        using Newtonsoft.Json; using Newtonsoft.Json.Converters; using Newtonsoft.Json.Serialization;
        public sealed class Reversed : JsonConverter<string> {
            public override string ReadJson(JsonReader reader, Type type, string old, bool hasOld, JsonSerializer serializer) => reader.Value is null ? null : string.Concat(((string)reader.Value).Reverse());
            public override void WriteJson(JsonWriter writer, string value, JsonSerializer serializer) => writer.WriteValue(string.Concat(value.Reverse())); }
        public sealed class MoneyConverter : JsonConverter {
            public override bool CanConvert(Type type) => false;
            public override object ReadJson(JsonReader reader, Type type, object old, JsonSerializer serializer) => reader.Value is null ? null : new Money((long)(Convert.ToDecimal(reader.Value) * 100));
            public override void WriteJson(JsonWriter writer, object value, JsonSerializer serializer) => writer.WriteValue(((Money)value).Cents * 0.01m); }
        public sealed class BoxConverter : JsonConverter {
            public override bool CanConvert(Type type) => false;
            public override object ReadJson(JsonReader reader, Type type, object old, JsonSerializer serializer) {
                var box = (IBox)Activator.CreateInstance(type); box.Content = serializer.Deserialize(reader, type.GenericTypeArguments[0]); return box; }
            public override void WriteJson(JsonWriter writer, object value, JsonSerializer serializer) => serializer.Serialize(writer, ((IBox)value).Content); }
        """;
}
