using Wirefit.Serialization;

namespace Wirefit.Analyzers;

/// <summary>Tells which attributes have another serializer spell something otherwise than Wirefit does.</summary>
internal static class SpellingMarks
{
    private const string Text = "System.Text.Json.Serialization.";
    private const string Newtonsoft = "Newtonsoft.Json.";

    /// <summary>The library whose own format alone follows the attribute, or null if all formats do.</summary>
    /// <param name="mark">The attribute.</param>
    /// <param name="place">The type or member that has it.</param>
    /// <param name="isCalled">Whether Wirefit already gives the member a name.</param>
    public static string? FindLibrary(AttributeData mark, ISymbol place, Func<string, bool> isCalled)
    {
        var decision = mark.AttributeClass.AndBases()
            .Select(type => AttributeDecisions.Find(type.FullName()))
            .FirstOrDefault(found => found is not null);
        var differs = decision?.Handling switch
        {
            Handling.Spelling => true,
            Handling.Partly => HasOtherSettings(mark, decision) || IsUnusual(mark, place) || Renames(mark, isCalled),
            _ => false,
        };
        return differs ? decision!.Library : null;
    }

    /// <summary>The name that Newtonsoft.Json is told to give a member.</summary>
    public static string? NameIn(AttributeData mark) => mark.AttributeClass.Is($"{Newtonsoft}JsonPropertyAttribute")
        ? mark.Setting("PropertyName").Value as string ?? mark.Texts().FirstOrDefault()
        : null;

    private static bool Renames(AttributeData mark, Func<string, bool> isCalled) =>
        NameIn(mark) is { } name && !isCalled(name);

    // Wirefit's formats leave out nulls anyway.
    private static bool HasOtherSettings(AttributeData mark, AttributeDecision decision) => mark.NamedArguments
        .Where(setting => setting.Value.Type?.Name != "NullValueHandling" || setting.Value.Choice() != "Ignore")
        .Any(setting => !decision.ObeyedSettings.Contains(setting.Key));

    private static bool IsUnusual(AttributeData mark, ISymbol place)
    {
        var first = mark.ConstructorArguments.FirstOrDefault();
        return mark.AttributeClass!.FullName() switch
        {
            $"{Text}JsonIgnoreAttribute" => mark.Setting("Condition").Choice() switch
            {
                "Never" => MayBeNull(place),
                var condition => condition == "WhenWritingDefault" && !MayBeNull(place),
            },
            $"{Text}JsonIncludeAttribute" => !IsOpen(place),
            $"{Text}JsonUnmappedMemberHandlingAttribute" => first.Choice() == "Skip",
            $"{Newtonsoft}JsonPropertyAttribute" => !IsOpen(place) || IsBuiltIn(mark.Setting("ItemConverterType")),
            $"{Newtonsoft}JsonObjectAttribute" =>
                (first.Choice() ?? mark.Setting("MemberSerialization").Choice()) == "Fields" || IsSequence(place),
            $"{Newtonsoft}JsonConverterAttribute" => IsBuiltIn(first) && !NamesEnums(mark),
            _ => false,
        };
    }

    private static bool NamesEnums(AttributeData converter) => converter.ConstructorArguments.Length == 1
        && converter.ConstructorArguments[0].Value is ITypeSymbol { Name: "StringEnumConverter" };

    // Wirefit leaves out nothing but nulls.
    private static bool MayBeNull(ISymbol member) =>
        ModelMembers.IsData(member)
            && ModelMembers.TypeOf(member).NullableAnnotation != NullableAnnotation.NotAnnotated;

    private static bool IsSequence(ISymbol place) => place is ITypeSymbol type
        && type.AllInterfaces.Any(contract => contract.SpecialType == SpecialType.System_Collections_IEnumerable);

    private static bool IsBuiltIn(TypedConstant converter) =>
        converter.Value is ITypeSymbol { ContainingAssembly.Name: "Newtonsoft.Json" };

    private static bool IsOpen(ISymbol member) => member.Has(ModelMembers.DataMember)
        || (ModelMembers.IsPublic(member)
            && member is not IPropertySymbol { SetMethod.DeclaredAccessibility: not Accessibility.Public });
}
