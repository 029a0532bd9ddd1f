namespace Wirefit.Analyzers;

/// <summary>Tells which values may be written by a converter, so that their members need no rules.</summary>
internal sealed class ConvertedTypes
{
    private static readonly string[] Marks =
    [
        "System.Text.Json.Serialization.JsonConverterAttribute",
        "Newtonsoft.Json.JsonConverterAttribute",
        "System.ComponentModel.TypeConverterAttribute",
    ];

    private readonly HashSet<ITypeSymbol> _types = new(SymbolEqualityComparer.Default);

    public ConvertedTypes(AppSetup setup)
    {
        var asText = setup.CallsOf("AsText").SelectMany(call => call.TargetMethod.TypeArguments);
        var converters = setup.Code.Types.Where(type => type.AndBases().Any(IsConverterBase));
        var served = converters.SelectMany(converter => ServedBy(converter, setup.Code));
        _types.UnionWith(asText.Concat(served).Select(type => type.OriginalDefinition));
    }

    public static bool IsConverted(ISymbol member) => ModelMembers.AttributesOf(member).Exists(IsConverter);

    public bool Contain(INamedTypeSymbol type) => _types.Contains(type.OriginalDefinition)
        || type.AndBases().Any(ancestor => ancestor.GetAttributes().Any(IsConverter));

    private static bool IsConverter(AttributeData attribute) =>
        Marks.Any(attribute.AttributeClass.Is) || attribute.Setting("ItemConverterType").Value is not null;

    private static bool IsConverterBase(INamedTypeSymbol type) => type.Name == "JsonConverter";

    // A converter that is not generic names its types in CanConvert.
    private static IEnumerable<ITypeSymbol> ServedBy(INamedTypeSymbol converter, SourceCode code) =>
        converter.GetMembers("CanConvert").OfType<IMethodSymbol>()
            .SelectMany(code.BodyOf)
            .SelectMany(body => body.Descendants().OfType<ITypeOfOperation>())
            .Select(named => named.TypeOperand)
            .Concat(converter.AndBases().Where(IsConverterBase).SelectMany(item => item.TypeArguments));
}
