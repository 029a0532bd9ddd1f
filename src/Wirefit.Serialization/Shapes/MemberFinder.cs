using System.Reflection;
using System.Runtime.Serialization;
using System.Text.Json.Serialization;

namespace Wirefit.Serialization;

/// <summary>
/// Finds a model's members: the public ones, its data members, and those that another serializer takes.
/// </summary>
internal static class MemberFinder
{
    public static ModelMember[] Find(Type type, ShapeCatalog catalog, ForeignType? foreign)
    {
        var known = foreign?.Members.Where(member => member.Info is not null).ToList() ?? [];
        var declared = Declared(type, catalog);
        var members = catalog.IsLike
            ? known.Select(member => declared.Find(own => own.Name == member.Info!.Name) ?? member.Info!)
                .Concat(declared)
            : declared;
        return [.. members.DistinctBy(member => member.Name).Select((member, index) =>
            new ModelMember(type, member, index, catalog, known.Find(other => other.Info!.Name == member.Name)))];
    }

    public static Type TypeOf(MemberInfo member) =>
        (member as PropertyInfo)?.PropertyType ?? ((FieldInfo)member).FieldType;

    public static bool IsDataMember(MemberInfo member) => member.IsDefined(typeof(DataMemberAttribute), inherit: false);

    public static bool IsPublic(MemberInfo member) =>
        member is FieldInfo { IsPublic: true } or PropertyInfo { GetMethod.IsPublic: true };

    /// <summary>Whether a type keeps all of its state to itself, so that it would be sent as an empty object.</summary>
    public static bool IsOpaque(Type type) =>
        !type.IsAbstract
        && ObjectState.FieldsOf(type).Any()
        && !Lineage.Of(type)
            .Where(ancestor => !ancestor.IsInterface)
            .SelectMany(Candidates)
            .Any(member => IsPublic(member) || IsDataMember(member))
        && (type.IsSealed || !Array.Exists(type.Assembly.GetTypes(), other => other.BaseType == type));

    /// <summary>In the order that System.Text.Json and ServiceStack.Text give them: a subclass's first.</summary>
    private static List<MemberInfo> Declared(Type type, ShapeCatalog catalog) =>
    [
        .. Lineage.Of(type)
            .Where(ancestor => type.IsInterface || !ancestor.IsInterface)
            .SelectMany(Candidates)
            .Where(member => IsPublic(member) || IsDataMember(member) || (catalog.IsBare && HasOwnRule(member)))
            .OrderBy(member => member is FieldInfo)
            .DistinctBy(member => member.Name)
            .OrderBy(member => member.GetCustomAttribute<JsonPropertyOrderAttribute>()?.Order ?? 0)
            .ThenBy(member => member.GetCustomAttribute<DataMemberAttribute>()?.Order ?? -1),
    ];

    private static IEnumerable<MemberInfo> Candidates(Type type) => type.GetProperties(Lineage.OwnMembers)
        .Where(property => property.CanRead && property.GetIndexParameters().Length == 0)
        .Concat<MemberInfo>(type.GetFields(Lineage.OwnMembers));

    // What a backing field says counts for its property.
    private static bool HasOwnRule(MemberInfo member) =>
        !member.Name.StartsWith('<') && AttributeRules.IsMarked(member);
}
