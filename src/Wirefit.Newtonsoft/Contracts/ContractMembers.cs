using System.Reflection;

namespace Wirefit.Newtonsoft;

/// <summary>Finds the declarations behind a contract's members.</summary>
internal static class ContractMembers
{
    private const string BackingFieldEnd = ">k__BackingField";

    extension(JsonContract contract)
    {
        /// <summary>The type that has the members. A nullable struct has a contract of its own.</summary>
        public Type ModelType => Nullable.GetUnderlyingType(contract.UnderlyingType) ?? contract.UnderlyingType;
    }

    public static ContractMember Of(JsonProperty property, JsonContract owner) =>
        new(owner.ModelType, InfoOf(property, owner)?.Name);

    public static MemberInfo? InfoOf(JsonProperty property, JsonContract owner)
    {
        // Where a type is written by its fields, one that backs a property answers to that property's rules.
        var name = property.UnderlyingName ?? "";
        name = name.StartsWith('<') && name.EndsWith(BackingFieldEnd, StringComparison.Ordinal)
            ? name[1..^BackingFieldEnd.Length]
            : name;
        return Declared(owner.ModelType).FirstOrDefault(member => member.Name == name);
    }

    public static MemberInfo? ExtensionData(JsonContract owner) =>
        Declared(owner.ModelType)
            .FirstOrDefault(member => member.IsDefined(typeof(JsonExtensionDataAttribute), inherit: false));

    /// <summary>The member that a constructor's parameter is for.</summary>
    public static JsonProperty? For(JsonProperty parameter, JsonObjectContract owner) =>
        owner.Properties.FirstOrDefault(member => IsNamed(member.UnderlyingName, parameter.UnderlyingName))
        ?? owner.Properties.FirstOrDefault(member => IsNamed(member.PropertyName, parameter.PropertyName));

    private static bool IsNamed(string? first, string? second) =>
        string.Equals(first, second, StringComparison.OrdinalIgnoreCase);

    private static IEnumerable<MemberInfo> Declared(Type type) =>
        Lineage.Of(type)
            .SelectMany(ancestor => ancestor.GetMembers(Lineage.OwnMembers))
            .Where(member => member is PropertyInfo or FieldInfo);
}
