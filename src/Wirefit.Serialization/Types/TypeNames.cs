namespace Wirefit.Serialization;

/// <summary>What a type is called in messages and in XML.</summary>
internal static class TypeNames
{
    public static string InCode(Type type) =>
        type.IsGenericType ? $"{Bare(type)}<{string.Join(", ", type.GetGenericArguments().Select(InCode))}>" : type.Name;

    /// <summary>The name that XmlSerializer gives a collection: <c>ArrayOfString</c>.</summary>
    public static NameSet Collection(string prefix, TypeShape item)
    {
        // A type may be a list of itself, so a nested collection does not lend its name.
        var name = item.Item is null ? item.Names[NameStyle.AsDeclared].Text : "List";
        return new NameSet($"{prefix}{char.ToUpperInvariant(name[0])}{name[1..]}", isExact: false);
    }

    /// <summary>The name without its generic arity.</summary>
    public static string Bare(Type type) => type.Name.Split('`')[0];
}
