namespace Wirefit.Serialization;

/// <summary>Turns the rules for one type into its members in each view, and finds what is wrong with them.</summary>
internal sealed class ViewCompiler(Type type, ModelFactory factory, ShapeCatalog catalog, ForeignType? foreign)
{
    private readonly string _type = TypeNames.InCode(type);
    private readonly ViewOrder _order = catalog.Rules.Order;

    public List<string> Faults { get; } = foreign?.Refusal is { } refusal ? [refusal] : [];

    public List<ModelMember> Unruled { get; } = [];

    public ViewShapes Compile(RuledMember[] members)
    {
        var forAll = RulesForAll(members);
        CoverPrivateMembers(members, forAll);
        var sound = Array.FindAll(members, IsSound);
        ReportUnruled();
        var named = Enumerable.Range(0, _order.Names.Count).Select(view => InView(sound, view, forAll));
        var views = new ViewShapes([.. named], [.. members.Select(member => member.Member)], _order);
        var isEmpty = members.Length == 0 && foreign?.Members is null or [];
        if (isEmpty && !catalog.IsBare && Faults.Count == 0 && MemberFinder.IsOpaque(type))
        {
            Faults.Add(Opaque($"{_type} has", type));
        }

        return views;
    }

    public (int View, Func<object, CallContext, bool> When)[] CompileRaises() =>
    [
        .. catalog.Rules.Raises(type)
            .Where(raise => IsKnown($"A RaiseTo rule for {_type}", raise.View))
            .Select(raise => (_order.FindNamed(raise.View), raise.When)),
    ];

    private static string Opaque(string subject, Type type) =>
        $"{subject} no public members, so it would be sent as an empty object. "
        + $"Give it a [JsonConverter], or use Rules.AsText<{TypeNames.InCode(type)}>(...).";

    private ViewShape InView(RuledMember[] members, int view, List<MemberRule> forAll)
    {
        var shown = members.Select(member => member.InView(view, factory.CanSet(member.Member))).OfType<MemberShape>();
        return new ViewShape([.. shown], ReportClash)
        {
            ShowsAdded = forAll.Count > 0 && forAll.TrueForAll(rule => RuledMember.Admits(rule, view, _order)),
        };
    }

    // Another serializer may tell names apart by their case.
    private void ReportClash(MemberShape first, MemberShape second)
    {
        if (!catalog.IsLike || first.Names.Spellings[0] == second.Names.Spellings[0])
        {
            Faults.Add(ViewShapes.Clash(first, second));
        }
    }

    /// <summary>The type's own rule, if no member has a stricter one that a private member could give away.</summary>
    private List<MemberRule> RulesForAll(RuledMember[] members) =>
        !catalog.IsLike || Array.Exists(
            members, member => member.Rules.Exists(rule => rule.Narrows || rule.GuardsInput))
            ? []
            : [.. Lineage.Of(type).SelectMany(catalog.Rules.Defaults)];

    private void CoverPrivateMembers(RuledMember[] members, List<MemberRule> forAll)
    {
        foreach (var member in members.Where(member => !member.IsRuled && !MemberFinder.IsPublic(member.Member.Info)))
        {
            member.Rules.AddRange(forAll);
        }

        if (catalog.IsLike
            && forAll.Count == 0
            && foreign?.Members.FirstOrDefault(member => member.Info is null) is { } added)
        {
            Faults.Add($"A resolver adds '{added.WireName}' to {_type}, and no view rule can cover it. "
                + "Give the type one [Visible] and no stricter rule, or make it a member of the type.");
        }
    }

    private bool IsSound(RuledMember ruled)
    {
        var (member, before) = (ruled.Member, Faults.Count);
        foreach (var view in ruled.Rules.SelectMany(rule => rule.NamedViews))
        {
            _ = IsKnown(member.FullName, view);
        }

        if (!ruled.IsRuled)
        {
            Unruled.Add(member);
        }

        if (!ruled.IsRuled || ruled.IsHidden)
        {
            return false;
        }

        if (member.Type.IsByRef || member.Type.IsByRefLike || member.Type.IsPointer)
        {
            Faults.Add($"{member.FullName} is a span, reference or pointer, which cannot be sent. Mark it [Hidden].");
        }
        else if (!catalog.IsBare && FindOpaque(member) is { } opaque)
        {
            Faults.Add(Opaque($"{member.FullName} holds a {TypeNames.InCode(opaque)}, which has", opaque));
        }

        if (ruled.Rules.Exists(rule => rule.Mask is { } mask && !mask.ValueType.IsAssignableFrom(member.Type)))
        {
            Faults.Add(
                $"{member.FullName} is not a string, so [Masked] cannot mask it. Use Rules.For<{_type}>().Member(..., m => m.Masked(...)).");
        }

        return Faults.Count == before;
    }

    // The type is tested first, because asking for a shape that has members could lead back here.
    private Type? FindOpaque(ModelMember member)
    {
        var inner = member.Type.GetElementType() ?? member.Type;
        var isWrapper = inner.IsGenericType && inner.Namespace?.StartsWith("System", StringComparison.Ordinal) == true;
        inner = isWrapper ? inner.GetGenericArguments()[^1] : inner;
        if (inner == type || inner.Assembly == typeof(object).Assembly || !MemberFinder.IsOpaque(inner))
        {
            return null;
        }

        return (member.Shape.Item ?? member.Shape) is ObjectShape { Members: [], Faults: not [] } shape && shape.Type == inner
            ? inner
            : null;
    }

    private bool IsKnown(string user, string view)
    {
        if (_order.FindNamed(view) < 0)
        {
            Faults.Add(_order.Unknown(user, view));
        }

        return _order.FindNamed(view) >= 0;
    }

    private void ReportUnruled()
    {
        foreach (var group in Unruled.GroupBy(member => member.Info.DeclaringType!))
        {
            var (owner, first) = (TypeNames.InCode(group.Key), _order.Names[0]);
            var members = string.Join(", ", group.Select(member => $"{owner}.{member.Name}"));
            Faults.Add(RuleBook.IsAnonymous(group.Key)
                ? $"No view rule covers {members}. Use a named type, or open all anonymous types and tuples with Rules.AnonymousTypes(\"{first}\")."
                : $"No view rule covers {members}. Add [Visible(\"{first}\")] or [Hidden] to each member, [Visible] to the type for its public members, or a rule with Rules.For<{owner}>().");
        }
    }
}
