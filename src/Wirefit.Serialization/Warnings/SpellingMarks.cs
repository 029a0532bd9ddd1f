using System.ComponentModel;
using System.Reflection;
using System.Text.Json.Serialization;
using static Wirefit.Serialization.ForeignAttributes;

namespace Wirefit.Serialization;

/// <summary>
/// Finds the attributes that would have another serializer spell something otherwise than Wirefit does.
/// </summary>
internal static class SpellingMarks
{
    /// <param name="place">A type, member or method.</param>
    /// <param name="wireName">The name that Wirefit's JSON gives a member.</param>
    public static IEnumerable<(Library Library, string Name)> On(MemberInfo place, string? wireName = null) =>
        from mark in place.GetCustomAttributesData()
        let decision = Lineage.Of(mark.AttributeType)
            .Select(type => AttributeDecisions.Find(type.FullName))
            .FirstOrDefault(found => found is not null)
        where decision?.Handling == Handling.Spelling
            || (decision?.Handling == Handling.Partly && (HasOtherSettings(mark, decision) || IsUnusual(mark, place, wireName)))
        select (Enum.Parse<Library>(decision.Library), mark.AttributeType.Name[..^nameof(Attribute).Length]);

    // Wirefit's formats leave out nulls anyway.
    private static bool HasOtherSettings(CustomAttributeData mark, AttributeDecision decision) => mark.NamedArguments.Any(setting =>
        !decision.ObeyedSettings.Contains(setting.MemberName)
        && !(setting.MemberName.EndsWith("NullValueHandling", StringComparison.Ordinal) && setting.TypedValue.Value is 1));

    private static bool IsUnusual(CustomAttributeData mark, MemberInfo place, string? wireName)
    {
        var first = mark.ConstructorArguments is [var argument, ..] ? argument.Value : null;
        return place.GetCustomAttributes(mark.AttributeType, inherit: false).FirstOrDefault() switch
        {
            JsonIgnoreAttribute ignore =>
                ignore.Condition == (ObjectState.HoldsNull(MemberFinder.TypeOf(place))
                    ? JsonIgnoreCondition.Never
                    : JsonIgnoreCondition.WhenWritingDefault),
            JsonIncludeAttribute => !IsOpen(place),
            JsonUnmappedMemberHandlingAttribute unmapped =>
                unmapped.UnmappedMemberHandling == JsonUnmappedMemberHandling.Skip,
            TypeConverterAttribute => place is Type type && DeclaredConverters.OfType(type, Library.None) is null,
            { } own when own.Is($"{Newtonsoft}JsonPropertyAttribute") =>
                !IsOpen(place)
                    || (own.Setting("PropertyName") is string name && name != wireName)
                    || IsLibrarys(own.Setting("ItemConverterType"), own),
            { } own when own.Is($"{Newtonsoft}JsonObjectAttribute") =>
                own.Says("MemberSerialization", "Fields")
                    || ((Type)place).IsAssignableTo(typeof(System.Collections.IEnumerable)),
            { } own when own.Is($"{Newtonsoft}JsonConverterAttribute") =>
                IsLibrarys(first, own)
                    && (((Type)first!).Name != "StringEnumConverter" || mark.ConstructorArguments.Count > 1),
            _ => false,
        };
    }

    private static bool IsLibrarys(object? converter, object attribute) =>
        (converter as Type)?.Assembly == attribute.GetType().Assembly;

    private static bool IsOpen(MemberInfo member) =>
        MemberFinder.IsDataMember(member)
            || (MemberFinder.IsPublic(member) && member is not PropertyInfo { SetMethod.IsPublic: false });
}
