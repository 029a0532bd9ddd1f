using System.Reflection.Metadata;

namespace Wirefit.Newtonsoft;

/// <summary>
/// Lets <c>$type</c> name only what the model declares, and collections of that. Nothing else is even loaded.
/// </summary>
internal sealed class DeclaredTypeBinder(HashSet<Type> declared) : DefaultSerializationBinder
{
    private readonly ILookup<string, Type> _byName = declared
        .Select(type => type.IsGenericType ? type.GetGenericTypeDefinition() : type)
        .ToLookup(type => type.FullName ?? type.Name);

    public override Type BindToType(string? assemblyName, string typeName)
    {
        var whole = assemblyName is null ? typeName : $"{typeName}, {assemblyName}";
        return (TypeName.TryParse(whole, out var name) ? Find(name) : null)
            ?? throw new JsonSerializationException("The type is not one that the model declares.");
    }

    private Type? Find(TypeName name)
    {
        if (name.IsSZArray)
        {
            return Find(name.GetElementType())?.MakeArrayType();
        }

        if (!name.IsConstructedGenericType)
        {
            return name.IsSimple ? _byName[name.FullName].FirstOrDefault() ?? FindPlain(name.FullName) : null;
        }

        var arguments = name.GetGenericArguments().Select(Find).ToArray();
        return arguments.Contains(null) ? null : Find(name.GetGenericTypeDefinition())?.MakeGenericType(arguments!);
    }

    private static Type? FindPlain(string name)
    {
        Type[] containers =
            [typeof(object), typeof(Nullable<>), typeof(List<>), typeof(HashSet<>), typeof(Dictionary<,>)];
        return Array.Find(containers, type => type.FullName == name)
            ?? (typeof(object).Assembly.GetType(name) is { IsEnum: false } plain && BuiltInScalars.Find(plain) is not null ? plain : null);
    }
}
