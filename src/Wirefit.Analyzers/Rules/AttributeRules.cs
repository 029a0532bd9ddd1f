using static Wirefit.Analyzers.SymbolQueries;

namespace Wirefit.Analyzers;

/// <summary>Reads the rules that the attributes of one declaration state.</summary>
internal static class AttributeRules
{
    public const string Visible = InSerialization + "VisibleAttribute";
    public const string Hidden = InSerialization + "HiddenAttribute";
    public const string Masked = InSerialization + "MaskedAttribute";
    public const string WireName = InSerialization + "WireNameAttribute";

    private static readonly string[] OptIns =
    [
        "Newtonsoft.Json.JsonPropertyAttribute",
        "Newtonsoft.Json.JsonRequiredAttribute",
        "Newtonsoft.Json.JsonExtensionDataAttribute",
    ];

    public static List<MemberRule> Of(ISymbol member)
    {
        var attributes = ModelMembers.AttributesOf(member);
        var rules = attributes.Select(Read).OfType<MemberRule>().ToList();
        var isIgnored = attributes.Exists(Ignores) || IsLeftOut(member.ContainingType, attributes);
        if (isIgnored && attributes.Find(Visible) is null)
        {
            rules.Add(new MemberRule { IsIgnored = true });
        }

        return rules;
    }

    public static bool IsOwn(AttributeData attribute) =>
        attribute.AttributeClass?.ContainingAssembly?.Name == "Wirefit.Serialization";

    /// <summary>Whether Newtonsoft.Json is told to send only a type's marked members, and this is none.</summary>
    public static bool IsNotOptedIn(INamedTypeSymbol type, List<AttributeData> attributes)
    {
        var mark = type.Lineage().SelectMany(item => item.GetAttributes()).Find("Newtonsoft.Json.JsonObjectAttribute");
        var choices = mark?.ConstructorArguments.Append(mark.Setting("MemberSerialization"));
        return choices?.Any(choice => choice.Choice() == "OptIn") == true
            && OptIns.Append(ModelMembers.DataMember).All(name => attributes.Find(name) is null);
    }

    private static MemberRule? Read(AttributeData attribute) => attribute.AttributeClass?.FullName() switch
    {
        Visible => new MemberRule { VisibleIn = attribute.Texts(), IsOpaque = attribute.Texts().Length == 0 },
        Hidden => MemberRule.Hide(attribute.Texts()),
        Masked => new MemberRule { IsMasked = true, MaskedUntil = attribute.Setting("Until").Value as string },
        _ => null,
    };

    // By the name alone, as ServiceStack.Text does. That takes in those of both JSON libraries.
    private static bool Ignores(AttributeData attribute) => attribute.AttributeClass?.Name switch
    {
        "JsonIgnoreAttribute" => attribute.Setting("Condition").Choice() is null or "Always" or "WhenWriting",
        "IgnoreDataMemberAttribute" or "NonSerializedAttribute" => true,
        "XmlIgnoreAttribute" or "XmlNamespaceDeclarationsAttribute" or "SoapIgnoreAttribute" => true,
        _ => false,
    };

    private static bool IsLeftOut(INamedTypeSymbol type, List<AttributeData> attributes)
    {
        var isContract = type.Has("System.Runtime.Serialization.DataContractAttribute");
        return (isContract && attributes.Find(ModelMembers.DataMember) is null) || IsNotOptedIn(type, attributes);
    }
}
