namespace Wirefit.Serialization;

/// <summary>A member of another serializer's contract.</summary>
/// <param name="Owner">The type whose contract it is in.</param>
/// <param name="Name">Its declared name. Null for one that a resolver made up.</param>
internal sealed record ContractMember(Type Owner, string? Name)
{
    /// <summary>The name that this copy of it is written under.</summary>
    public string? WireName { get; private init; }

    /// <summary>The name that the serializer gives it.</summary>
    public string? UsualName { get; private init; }

    /// <summary>A copy for each name that it has in some view, since a contract cannot rename for a call.</summary>
    public List<ContractMember> Spellings(string usual, ShapeCatalog catalog)
    {
        var shown = Find(catalog) is var (owner, member)
            ? owner.Views.Select(view => view.Of(member)).OfType<MemberShape>()
            : [];
        var names = shown.Select(found => found.GivenName ?? usual).DefaultIfEmpty(usual).Distinct();
        return [.. names.Select(name => this with { WireName = name, UsualName = usual })];
    }

    /// <summary>The member in its shape, if some view has it.</summary>
    public (ObjectShape Owner, ModelMember Member)? Find(ShapeCatalog catalog) =>
        Name is not null
        && catalog.HasRules(Owner)
        && catalog.Behind(Owner) is ObjectShape owner
        && owner.MemberNamed(Name) is { } known
        && owner.Views.Any(view => view.Of(known) is not null)
            ? (owner, known)
            : null;
}
