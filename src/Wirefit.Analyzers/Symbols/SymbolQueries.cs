using System.Text.RegularExpressions;

namespace Wirefit.Analyzers;

/// <summary>Asks about symbols by name, because the analyzer references none of the libraries that it knows.</summary>
internal static class SymbolQueries
{
    public const string InSerialization = "Wirefit.Serialization.";
    public const string InFunctions = "Wirefit.Functions.";

    private static readonly HashSet<string> Packages =
    [
        "Wirefit.Serialization", "Wirefit.Functions", "Wirefit.Events", "Wirefit.Links", "Wirefit.Newtonsoft",
        "Wirefit.ServiceStack", "Wirefit.Gateway", "Wirefit.OpenApi", "Wirefit.Storage", "Wirefit.Learning",
    ];

    public static bool IsWirefit(this ISymbol symbol) =>
        Packages.Contains((symbol as IAssemblySymbol ?? symbol.ContainingAssembly)?.Name ?? "");

    public static bool IsSameAs(this ISymbol? symbol, ISymbol? other) =>
        SymbolEqualityComparer.Default.Equals(symbol?.OriginalDefinition, other?.OriginalDefinition);

    public static string FullName(this INamespaceOrTypeSymbol symbol) =>
        symbol.ContainingNamespace is { IsGlobalNamespace: false } outer
            ? $"{outer.FullName()}.{symbol.Name}"
            : symbol.Name;

    public static string ShortName(this AttributeData attribute) =>
        Regex.Replace(attribute.AttributeClass!.Name, "Attribute$", "");

    /// <summary>Whether a type has this full name, or derives from the class that has.</summary>
    public static bool Is(this ITypeSymbol? type, string fullName) => type.AndBases()
        .Any(item => fullName.EndsWith(item.Name, StringComparison.Ordinal) && item.FullName() == fullName);

    public static IEnumerable<INamedTypeSymbol> AndBases(this ITypeSymbol? type)
    {
        for (var current = type as INamedTypeSymbol; current is not null; current = current.BaseType)
        {
            if (current.SpecialType is not (SpecialType.System_Object or SpecialType.System_ValueType))
            {
                yield return current;
            }
        }
    }

    /// <summary>The type, its bases, then its interfaces.</summary>
    public static IEnumerable<INamedTypeSymbol> Lineage(this INamedTypeSymbol type) =>
        type.AndBases().Concat(type.AllInterfaces);

    public static IEnumerable<INamedTypeSymbol> AllTypes(this INamespaceOrTypeSymbol scope) => scope.GetMembers()
        .OfType<INamespaceOrTypeSymbol>()
        .SelectMany(member => member is INamedTypeSymbol type ? type.AllTypes().Prepend(type) : member.AllTypes());

    public static AttributeData? Find(this IEnumerable<AttributeData> attributes, string fullName) =>
        attributes.FirstOrDefault(attribute => attribute.AttributeClass.Is(fullName));

    public static bool Has(this ISymbol symbol, string attribute) => symbol.GetAttributes().Find(attribute) is not null;

    public static TypedConstant Setting(this AttributeData attribute, string name) =>
        attribute.NamedArguments.FirstOrDefault(argument => argument.Key == name).Value;

    /// <summary>The name of an enum's value.</summary>
    public static string? Choice(this TypedConstant constant) => constant.Kind != TypedConstantKind.Enum
        ? null
        : constant.Type!.GetMembers().OfType<IFieldSymbol>()
            .FirstOrDefault(field => Equals(field.ConstantValue, constant.Value))?.Name;

    /// <summary>The text arguments of an attribute's constructor, those in a <c>params</c> array too.</summary>
    public static string[] Texts(this AttributeData attribute) =>
    [
        .. attribute.ConstructorArguments
            .Where(argument => !argument.IsNull)
            .SelectMany(argument => argument.Kind == TypedConstantKind.Array ? argument.Values : [argument])
            .Select(argument => argument.Value)
            .OfType<string>(),
    ];

    public static Location? GetLocation(this AttributeData attribute) =>
        attribute.ApplicationSyntaxReference?.GetSyntax().GetLocation();
}
