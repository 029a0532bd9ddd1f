using System.Text.Json;
using System.Text.Json.Serialization.Metadata;

namespace Wirefit.Serialization;

/// <summary>The app's own contracts, less the members that a view cannot set.</summary>
internal sealed class JsonInputResolver(IJsonTypeInfoResolver inner, InputGuard guard) : IJsonTypeInfoResolver
{
    public JsonTypeInfo? GetTypeInfo(Type type, JsonSerializerOptions options)
    {
        if (type == typeof(Skipped))
        {
            return JsonTypeInfo.CreateJsonTypeInfo<Skipped>(options);
        }

        if (Bridge.ForType(type, guard.Catalog) is { } bridge)
        {
            return JsonHooks.ContractFor(JsonHooks.Over(bridge, type), options);
        }

        var contract = inner.GetTypeInfo(type, options);
        if (contract is { Kind: JsonTypeInfoKind.Object })
        {
            var hasExtensionData = contract.Properties.Any(property => property.IsExtensionData);
            contract.Properties.ToList().ForEach(property => Guard(property, contract, hasExtensionData));
        }

        return contract;
    }

    // A constructor's parameter needs its member in the contract.
    private static void Close(JsonPropertyInfo property, JsonTypeInfo owner)
    {
        if (property.AssociatedParameter is null)
        {
            owner.Properties.Remove(property);
            return;
        }

        (property.Name, property.IsRequired) = (InputGuard.Unguessable(), false);
    }

    private void Guard(JsonPropertyInfo property, JsonTypeInfo owner, bool hasExtensionData)
    {
        var member = JsonContracts.MemberOf(property, owner);
        var (access, given) = guard.Decide(member);
        var name = given ?? property.Name;
        if (access == InputAccess.Open)
        {
            property.Name = name;
            if (Bridge.ForMember(member, guard.Catalog) is { } bridge)
            {
                property.CustomConverter = JsonHooks.Over(bridge, property.PropertyType);
            }

            return;
        }

        // A member without a setter is passed over. As extension data, the value could come back as the member.
        Close(property, owner);
        if (!property.IsExtensionData && (access == InputAccess.Skipped || hasExtensionData))
        {
            owner.Properties.Add(owner.CreateJsonPropertyInfo(typeof(Skipped), name));
        }
    }

    /// <summary>The type of a member that is passed over. No constructor has a parameter of it.</summary>
    private sealed class Skipped;
}
