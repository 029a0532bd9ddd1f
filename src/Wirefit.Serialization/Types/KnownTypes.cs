using System.Reflection;
using System.Runtime.Serialization;
using System.Text.Json.Serialization;
using System.Xml.Serialization;

namespace Wirefit.Serialization;

/// <summary>The subclasses that a type lists for any of .NET's serializers.</summary>
internal static class KnownTypes
{
    public static List<Type> Below(Type type)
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
            found.AddRange(listed.OfType<Type>().Where(subtype => subtype.IsAssignableTo(type)).Except(found).ToList());
        }

        return found[1..];
    }

    public static bool IsCalled(Type type, string name) =>
        name == (type.GetCustomAttribute<XmlTypeAttribute>(inherit: false)?.TypeName is { Length: > 0 } xml ? xml : null)
        || name == type.GetCustomAttribute<DataContractAttribute>(inherit: false)?.Name
        || name == type.Name || name == type.FullName?[((type.Namespace?.Length + 1) ?? 0)..].Replace('+', '.');
}
