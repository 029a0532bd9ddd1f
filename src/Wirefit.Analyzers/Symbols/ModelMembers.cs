namespace Wirefit.Analyzers;

/// <summary>Finds the members that the serializer would, and the attributes that bear on each.</summary>
internal static class ModelMembers
{
    public const string DataMember = "System.Runtime.Serialization.DataMemberAttribute";

    private static readonly string[] MetadataMarks =
    [
        "System.ComponentModel.DataAnnotations.MetadataTypeAttribute",
        "Microsoft.AspNetCore.Mvc.ModelMetadataTypeAttribute",
    ];

    /// <summary>The nearest declaration of each.</summary>
    public static IEnumerable<ISymbol> Of(INamedTypeSymbol type) =>
        (type.TypeKind == TypeKind.Interface ? type.Lineage() : type.AndBases())
            .SelectMany(ancestor => ancestor.GetMembers())
            .Where(member => IsData(member) && (IsPublic(member) || member.Has(DataMember)))
            .GroupBy(member => member.Name, (_, declarations) => declarations.First());

    /// <summary>Whether it is a property or field that holds a value of each object.</summary>
    public static bool IsData(ISymbol member) => member is { IsStatic: false, ContainingType.EnumUnderlyingType: null }
        and (IPropertySymbol { IsIndexer: false, GetMethod: not null } or IFieldSymbol { AssociatedSymbol: null });

    public static bool IsPublic(ISymbol member) =>
        ((member as IPropertySymbol)?.GetMethod ?? member).DeclaredAccessibility == Accessibility.Public;

    public static ITypeSymbol TypeOf(ISymbol member) =>
        (member as IPropertySymbol)?.Type ?? ((IFieldSymbol)member).Type;

    public static IFieldSymbol? BackingField(ISymbol member) =>
        member.ContainingType.GetMembers($"<{member.Name}>k__BackingField").FirstOrDefault() as IFieldSymbol;

    /// <summary>Those on the member, on its backing field, and on its twin in a metadata class.</summary>
    public static List<AttributeData> AttributesOf(ISymbol member)
    {
        var twins = MetadataClasses(member.ContainingType).SelectMany(type => type.GetMembers(member.Name));
        IEnumerable<ISymbol?> carriers = [member, BackingField(member), .. twins];
        return [.. carriers.SelectMany(carrier => carrier?.GetAttributes() ?? [])];
    }

    public static IEnumerable<INamedTypeSymbol> MetadataClasses(INamedTypeSymbol type) => type.AndBases()
        .SelectMany(ancestor => ancestor.GetAttributes())
        .Where(attribute => MetadataMarks.Any(attribute.AttributeClass.Is))
        .SelectMany(attribute => attribute.ConstructorArguments.Select(argument => argument.Value)
            .Concat(attribute.AttributeClass!.TypeArguments))
        .OfType<INamedTypeSymbol>();

    public static string Describe(ISymbol symbol) =>
        symbol is ITypeSymbol ? symbol.Name : $"{symbol.ContainingType.Name}.{symbol.Name}";

    /// <summary>Whether two names differ at most in their style.</summary>
    public static bool AreAlike(string first, string second) => Letters(first).SequenceEqual(Letters(second));

    private static IEnumerable<char> Letters(string name) => name.ToUpperInvariant().Where(char.IsLetterOrDigit);
}
