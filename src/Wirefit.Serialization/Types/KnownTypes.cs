using System.Reflection;
using System.Runtime.Serialization;
using System.Text.Json.Serialization;
using System.Xml.Serialization;

namespace Wirefit.Serialization;

/// <summary>The subclasses that a type lists for any of .NET's serializers.</summary>
internal static class KnownTypes
{
    public static List<Type> Below(Type type, Func<Type, IEnumerable<Type>> declaredElsewhere)
    {
        List<Type> found = [type];
        for (var i = 0; i < found.Count; i++)
        {
            var listed = found[i].GetCustomAttributes(inherit: true).Select(attribute => attribute switch
            {
                JsonDerivedTypeAttribute json => json.DerivedType,
                XmlIncludeAttribute xml => xml.Type,
                KnownTypeAttribute known => known.Type,
                _ => null,
            });
            var all = listed.OfType<Type>().Concat(ListedByMethod(found[i])).Concat(declaredElsewhere(found[i]));
            found.AddRange(all.Where(subtype => subtype.IsAssignableTo(type)).Except(found).ToList());
        }

        return found[1..];
    }

    public static bool IsCalled(Type type, string name) =>
        name == (type.GetCustomAttribute<XmlTypeAttribute>(inherit: false)?.TypeName is { Length: > 0 } xml ? xml : null)
        || name == type.GetCustomAttribute<DataContractAttribute>(inherit: false)?.Name
        || name == type.Name || name == type.FullName?[((type.Namespace?.Length + 1) ?? 0)..].Replace('+', '.');

    private static IEnumerable<Type> ListedByMethod(Type type) => type.GetCustomAttributes<KnownTypeAttribute>(
        inherit: false)
        .Where(known => known.MethodName is not null)
        .Select(known =>
            type.GetMethod(known.MethodName!, BindingFlags.Static | BindingFlags.Public | BindingFlags.NonPublic, []))
        .SelectMany(method => method?.Invoke(null, null) as IEnumerable<Type> ?? []);
}
