namespace Wirefit.Serialization;

/// <summary>Finds what a collection type holds.</summary>
internal static class CollectionTypes
{
    public static Type[]? Arguments(Type type, Type openInterface) =>
        type.GetInterfaces().Prepend(type)
            .FirstOrDefault(candidate => candidate.IsGenericType && candidate.GetGenericTypeDefinition() == openInterface)
            ?.GetGenericArguments();

    public static Type? Argument(Type type, Type openInterface) => Arguments(type, openInterface)?[0];
}
