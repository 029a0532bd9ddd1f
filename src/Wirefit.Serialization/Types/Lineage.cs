using System.Reflection;

namespace Wirefit.Serialization;

/// <summary>The types from which a type takes its members and their rules.</summary>
internal static class Lineage
{
    /// <summary>Finds the instance members that one type of a lineage declares itself.</summary>
    public const BindingFlags OwnMembers =
        BindingFlags.Public | BindingFlags.NonPublic | BindingFlags.Instance | BindingFlags.DeclaredOnly;

    /// <summary>The type, its bases, then its interfaces.</summary>
    public static IEnumerable<Type> Of(Type type)
    {
        for (var current = type; current is not null && !IsRoot(current); current = current.BaseType)
        {
            yield return current;
        }

        foreach (var contract in type.GetInterfaces())
        {
            yield return contract;
        }
    }

    private static bool IsRoot(Type type) => type == typeof(object) || type == typeof(ValueType);
}
