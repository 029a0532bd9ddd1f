using System.Globalization;
using System.Reflection;

namespace Wirefit.Serialization;

/// <summary>
/// Runs converters that were written for Newtonsoft.Json, through the copy of it that the model uses.
/// </summary>
internal sealed class NewtonsoftConverters(Assembly library)
{
    private const BindingFlags Call = BindingFlags.Public | BindingFlags.Instance | BindingFlags.Static
        | BindingFlags.InvokeMethod | BindingFlags.DoNotWrapExceptions;

    public static bool IsToken(Type type) => TokenBase(type) is not null;

    /// <summary>A <c>JToken</c> is JSON already.</summary>
    public static ValueConverter ForToken(Type type)
    {
        var token = TokenBase(type)!;
        var runner = new NewtonsoftConverters(token.Assembly);
        return new ValueConverter(
            Library.Newtonsoft,
            token.Name,
            value => runner.Write(writer => Invoke(runner.Serializer(), "Serialize", writer, value)),
            json => Invoke(token, "ReadFrom", runner.Reader(json, parsesDates: false)));
    }

    /// <param name="attribute">The attribute that names the converter.</param>
    /// <param name="setting">How that attribute's settings begin: <c>Converter</c> or <c>ItemConverter</c>.</param>
    /// <param name="type">The type of the values.</param>
    public static ValueConverter? FromAttribute(object? attribute, string setting, Type type)
    {
        if (attribute?.Setting($"{setting}Type") is not Type named || named.Assembly == attribute.GetType().Assembly)
        {
            return null;
        }

        var converter = Activator.CreateInstance(named, attribute.Setting($"{setting}Parameters") as object[])!;
        var runner = new NewtonsoftConverters(attribute.GetType().Assembly);

        // One that only reads hides nothing.
        return converter.Setting("CanWrite") is false ? null : new ValueConverter(
            Library.Newtonsoft,
            TypeNames.InCode(named),
            value => runner.Write(writer => Invoke(converter, "WriteJson", writer, value, runner.Serializer())),
            json => runner.Read(converter, json, type));
    }

    private static Type? TokenBase(Type type) => type.Namespace == "Newtonsoft.Json.Linq"
        ? Lineage.Of(type).FirstOrDefault(ancestor => ancestor.Name == "JToken")
        : null;

    private static object? Invoke(object target, string method, params object?[] arguments) =>
        (target as Type ?? target.GetType())
            .InvokeMember(method, Call, null, target, arguments, CultureInfo.InvariantCulture);

    private string Write(Action<object> write)
    {
        using var text = new StringWriter(CultureInfo.InvariantCulture);
        write(Activator.CreateInstance(TypeOf("JsonTextWriter"), text)!);
        return text.ToString();
    }

    private object? Read(object converter, string json, Type type)
    {
        var reader = Reader(json, parsesDates: true);
        if (converter.Setting("CanRead") is false)
        {
            return Invoke(Serializer(), "Deserialize", reader, type);
        }

        _ = Invoke(reader, "Read");
        var read = converter.GetType()
            .GetMethod("ReadJson", [TypeOf("JsonReader"), typeof(Type), typeof(object), TypeOf("JsonSerializer")])!;
        return read.Invoke(converter, BindingFlags.DoNotWrapExceptions, null, [reader, type, null, Serializer()], null);
    }

    private object Reader(string json, bool parsesDates)
    {
        var reader = Activator.CreateInstance(TypeOf("JsonTextReader"), new StringReader(json))!;
        if (!parsesDates)
        {
            reader.GetType()
                .GetProperty("DateParseHandling")!.SetValue(reader, Enum.Parse(TypeOf("DateParseHandling"), "None"));
        }

        return reader;
    }

    // Not the default settings, whose TypeNameHandling would let input name a type.
    private object Serializer() => Activator.CreateInstance(TypeOf("JsonSerializer"))!;

    private Type TypeOf(string name) => library.GetType(ForeignAttributes.Newtonsoft + name, throwOnError: true)!;
}
