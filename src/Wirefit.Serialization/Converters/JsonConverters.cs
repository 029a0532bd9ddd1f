using System.Text.Json;
using System.Text.Json.Serialization;

namespace Wirefit.Serialization;

/// <summary>Runs converters that were written for System.Text.Json.</summary>
internal static class JsonConverters
{
    /// <summary>Whether it comes with the library, and so only spells.</summary>
    public static bool IsBuiltIn(JsonConverter converter) =>
        converter is JsonStringEnumConverter || (IsOfLibrary(converter) && !Wraps(converter));

    public static bool IsOfLibrary(JsonConverter converter) =>
        converter.GetType().Assembly == typeof(JsonConverter).Assembly;

    /// <summary>What a message calls a converter.</summary>
    public static string NameOf(JsonConverter converter) =>
        TypeNames.InCode((Wrapped(converter).FirstOrDefault() ?? converter).GetType());

    public static ValueConverter? FromAttribute(JsonConverterAttribute attribute, Type type)
    {
        var converter = attribute.ConverterType is { } named
            ? (JsonConverter?)Activator.CreateInstance(named)
            : attribute.CreateConverter(type);
        return converter is null || IsBuiltIn(converter) ? null : Create(converter, type, JsonSerializerOptions.Web);
    }

    /// <summary>One converter for one place. Values inside it follow the options alone.</summary>
    public static ValueConverter Create(JsonConverter converter, Type type, JsonSerializerOptions options)
    {
        var target = converter.CanConvert(type) ? type : Nullable.GetUnderlyingType(type) ?? type;
        var actual = new Lazy<ITypedConverter>(() => TypedConverter.For(converter, target, options));
        return new ValueConverter(
            Library.SystemTextJson,
            NameOf(converter),
            value => actual.Value.Write(value, options),
            json => actual.Value.Read(json, target, options));
    }

    public static JsonConverter Expand(JsonConverter converter, Type type, JsonSerializerOptions options) =>
        (converter as JsonConverterFactory)?.CreateConverter(type, options) ?? converter;

    private static bool Wraps(JsonConverter converter) => Wrapped(converter).Any(inner => !IsBuiltIn(inner));

    // The library puts the user's converter inside one of its own, for a nullable value or a subclass.
    private static IEnumerable<JsonConverter> Wrapped(JsonConverter converter) => IsOfLibrary(converter)
        ? converter.GetType()
            .GetFields(Lineage.OwnMembers)
            .Select(field => field.GetValue(converter))
            .OfType<JsonConverter>()
        : [];
}
