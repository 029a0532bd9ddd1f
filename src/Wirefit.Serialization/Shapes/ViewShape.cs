namespace Wirefit.Serialization;

/// <summary>The members that one view shows of one type.</summary>
internal sealed class ViewShape
{
    private readonly Dictionary<string, MemberShape> _byName = new(StringComparer.OrdinalIgnoreCase);

    public ViewShape(IReadOnlyList<MemberShape> members, Action<MemberShape, MemberShape> reportClash)
    {
        Members = [.. members.Where(member => !member.Member.IsExtensionData)];
        ExtensionData = members.FirstOrDefault(member => member.Member.IsExtensionData);
        foreach (var member in Members)
        {
            if (!_byName.TryAdd(member.Names.Spellings[0], member))
            {
                reportClash(_byName[member.Names.Spellings[0]], member);
            }
        }

        foreach (var member in Members)
        {
            foreach (var spelling in member.Names.Spellings)
            {
                _byName.TryAdd(spelling, member);
            }
        }
    }

    public MemberShape[] Members { get; }

    /// <summary>The dictionary whose entries are written as members of their own.</summary>
    public MemberShape? ExtensionData { get; }

    private Dictionary<string, MemberShape> ByDeclaredName => field ??=
        Members.DistinctBy(member => member.DeclaredName, StringComparer.OrdinalIgnoreCase).ToDictionary(member => member.DeclaredName, StringComparer.OrdinalIgnoreCase);

    public MemberShape? Find(string name, bool byDeclaredName = false) => (byDeclaredName ? ByDeclaredName : _byName).GetValueOrDefault(name);
}
