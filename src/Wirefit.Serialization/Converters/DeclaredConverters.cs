using System.ComponentModel;
using System.Reflection;
using System.Text.Json;
using System.Text.Json.Serialization;
using static Wirefit.Serialization.ForeignAttributes;

namespace Wirefit.Serialization;

/// <summary>Finds the converter that a model names. Nothing tells a mask from a spelling, so each is obeyed.</summary>
internal static class DeclaredConverters
{
    private const string NewtonsoftConverter = $"{Newtonsoft}JsonConverterAttribute";

    /// <param name="declarations">The member's declarations, nearest first.</param>
    /// <param name="type">The member's type.</param>
    /// <param name="skipped">The libraries that have spoken for themselves.</param>
    public static ValueConverter? OfMember(IEnumerable<MemberInfo> declarations, Type type, Library skipped) =>
        Choose([.. declarations.SelectMany(On)], type, skipped);

    public static ValueConverter? OfItems(IEnumerable<object> attributes, Type item, Library skipped)
    {
        var marks = attributes.Where(attribute => attribute.GetType().Namespace + "." == Newtonsoft);
        return skipped.HasFlag(Library.Newtonsoft) ? null : marks
            .Select(mark => NewtonsoftConverters.FromAttribute(mark, "ItemConverter", item))
            .FirstOrDefault(converter => converter is not null);
    }

    public static ValueConverter? OfType(Type type, Library skipped)
    {
        if (NewtonsoftConverters.IsToken(type))
        {
            return skipped.HasFlag(Library.Newtonsoft) ? null : NewtonsoftConverters.ForToken(type);
        }

        if (type.Assembly == typeof(object).Assembly)
        {
            return null;
        }

        // Newtonsoft.Json lets a subclass inherit a converter, and System.Text.Json does not.
        var inherited = Lineage.Of(type).Skip(1).SelectMany(On).Where(attribute => attribute.Is(NewtonsoftConverter));
        return Choose([.. On(type), .. inherited], type, skipped)
            ?? (skipped.HasFlag(Library.Newtonsoft) ? null : FromTypeConverter(type));
    }

    private static ValueConverter? Choose(List<object> attributes, Type type, Library skipped)
    {
        var own = skipped.HasFlag(Library.SystemTextJson)
            ? null
            : attributes.OfType<JsonConverterAttribute>().FirstOrDefault();
        var other = skipped.HasFlag(Library.Newtonsoft) ? null : attributes.Named(NewtonsoftConverter);
        return (own is null ? null : JsonConverters.FromAttribute(own, type))
            ?? NewtonsoftConverters.FromAttribute(other, "Converter", type);
    }

    // To any other serializer it means nothing, and it is mostly there for routes and settings.
    private static ValueConverter? FromTypeConverter(Type type)
    {
        if (!type.IsDefined(typeof(TypeConverterAttribute), inherit: true)
            || type.IsEnum
            || !type.Assembly.GetReferencedAssemblies().Any(name => name.Name == "Newtonsoft.Json"))
        {
            return null;
        }

        var converter = TypeDescriptor.GetConverter(type);
        return !converter.CanConvertFrom(typeof(string)) ? null : new ValueConverter(
            Library.Newtonsoft,
            TypeNames.InCode(converter.GetType()),
            value => JsonSerializer.Serialize(converter.ConvertToInvariantString(value)),
            json => converter.ConvertFromInvariantString(JsonSerializer.Deserialize<string>(json)!));
    }
}
