using System.Globalization;
using System.Reflection;
using System.Text.Json.Serialization;

namespace Wirefit.Serialization;

/// <summary>
/// Finds the subclass that input asks for. It looks only among the declared ones, and never loads a type by name.
/// </summary>
internal static class Discriminators
{
    public const string Unknown = "the name of a known subclass";

    public static string NameFor(Type type) =>
        Lineage.Of(type).Select(ancestor => ancestor.GetCustomAttribute<JsonPolymorphicAttribute>(inherit: false))
            .FirstOrDefault(options => options is not null)?.TypeDiscriminatorPropertyName ?? "$type";

    /// <summary>What a subclass is called in input: by its discriminator, or else by its name.</summary>
    public static object ValueFor(Type subtype) => Lineage.Of(subtype)
        .SelectMany(ancestor => ancestor.GetCustomAttributes<JsonDerivedTypeAttribute>(inherit: false))
        .FirstOrDefault(derived => derived.DerivedType == subtype && derived.TypeDiscriminator is not null)?.TypeDiscriminator
            ?? subtype.Name;

    /// <summary>
    /// The input with its subclass named and without the discriminator. Null if it names an unknown one.
    /// </summary>
    public static WireObject? Resolve(WireObject data, ObjectShape declared)
    {
        var name = NameFor(declared.Type);
        if (data.Members.Where(member => member.Name == name).ToList() is not [var mark] || declared.Declares(name))
        {
            return data;
        }

        var text = (mark.Value as WireValue)?.Text;
        var subtype = declared.Subtypes.Prepend(declared).FirstOrDefault(shape =>
            !shape.Type.IsAbstract && Convert.ToString(ValueFor(shape.Type), CultureInfo.InvariantCulture) == text);
        return subtype is null ? null : new WireObject(data.Members.Where(member => member.Name != name))
        {
            Position = data.Position,
            Carried = data.Carried,
            Subtype = subtype,
        };
    }
}
