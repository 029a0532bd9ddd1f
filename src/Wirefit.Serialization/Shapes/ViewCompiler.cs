namespace Wirefit.Serialization;

/// <summary>Turns the rules for one type into its members in each view. Where rules disagree, the strictest holds.</summary>
internal sealed class ViewCompiler(Type type, ModelFactory factory, RuleBook book)
{
    private readonly string _type = TypeNames.InCode(type);

    public List<string> Faults { get; } = [];

    public List<ModelMember> Unruled { get; } = [];

    /// <summary>Every name that any member has in any view, hidden members included.</summary>
    public List<NameSet> Names { get; } = [];

    public ViewShape[] Compile(ModelMember[] members)
    {
        var shown = book.Views.Select(_ => new List<MemberShape>()).ToArray();
        foreach (var member in members)
        {
            var rules = book.For(type, member.Name);
            var names = new NameSet(member.Name, isExact: false);
            Names.AddRange([names, .. rules.SelectMany(rule => rule.Names).Select(item => new NameSet(item.Name, isExact: true))]);
            if (!IsSound(member, rules))
            {
                continue;
            }

            for (var view = 0; view < shown.Length; view++)
            {
                if (InView(member, names, rules, view) is { } shape)
                {
                    shown[view].Add(shape);
                }
            }
        }

        ReportUnruled();
        return [.. shown.Select(view => new ViewShape(view, (first, second) =>
            Faults.Add($"{_type}.{first.DeclaredName} and {_type}.{second.DeclaredName} have the same name on the wire. Give one a [WireName].")))];
    }

    public (int View, Func<object, CallContext, bool> When)[] CompileRaises() =>
        [.. book.Raises(type).Where(raise => IsKnown($"A RaiseTo rule for {_type}", raise.View)).Select(raise => (book.Rank(raise.View), raise.When))];

    private bool IsSound(ModelMember member, List<MemberRule> rules)
    {
        var name = $"{_type}.{member.Name}";
        var before = Faults.Count;
        foreach (var view in rules.SelectMany(rule => rule.NamedViews))
        {
            _ = IsKnown(name, view);
        }

        if (!rules.Exists(rule => rule.Decides))
        {
            Unruled.Add(member);
            return false;
        }

        if (rules.Exists(rule => rule.Hidden))
        {
            return false;
        }

        if (member.Type.IsByRef || member.Type.IsByRefLike || member.Type.IsPointer)
        {
            Faults.Add($"{name} is a span, reference or pointer, which cannot be sent. Mark it [Hidden].");
        }

        if (rules.Exists(rule => rule.Mask is { } mask && !mask.ValueType.IsAssignableFrom(member.Type)))
        {
            Faults.Add($"{name} is not a string, so [Masked] cannot mask it. Use Rules.For<{_type}>().Member(..., m => m.Masked(...)).");
        }

        return Faults.Count == before;
    }

    private MemberShape? InView(ModelMember member, NameSet declaredName, List<MemberRule> rules, int view)
    {
        var viewName = book.Views[view];
        if (rules.Exists(rule => IsAfter(rule.VisibleFrom, view) || rule.HiddenIn.Contains(viewName)))
        {
            return null;
        }

        var names = rules.SelectMany(rule => rule.Names).ToList();
        var name = names.Find(item => item.View == viewName).Name ?? names.Find(item => item.View is null).Name;
        var masks = rules.Select(rule => rule.Mask).OfType<MaskRule>().Where(mask => mask.Until is null || IsAfter(mask.Until, view)).ToArray();
        var conditions = rules.SelectMany(rule => rule.Conditions).ToArray();
        return new MemberShape(member, name is null ? declaredName : new NameSet(name, isExact: true))
        {
            // Every mask applies, so a subclass's weaker one cannot undo its base's.
            Mask = masks.Length == 0 ? null : (value, call) => ApplyAll(masks, value, call),
            Condition = conditions.Length == 0 ? null : (owner, call) => AllHold(conditions, owner, call),
            IsWritable = factory.CanSet(member)
                && !rules.Exists(rule => rule.OutputOnly || IsAfter(rule.WritableFrom, view))
                && (masks.Length == 0 || rules.Exists(rule => rule.WritableFrom is not null)),
        };
    }

    private static object? ApplyAll(MaskRule[] masks, object? value, CallContext call)
    {
        for (var i = 0; i < masks.Length && value is not null; i++)
        {
            value = masks[i].Apply(value, call);
        }

        return value;
    }

    private static bool AllHold(Func<object, CallContext, bool>[] conditions, object owner, CallContext call)
    {
        foreach (var condition in conditions)
        {
            if (!condition(owner, call))
            {
                return false;
            }
        }

        return true;
    }

    private bool IsAfter(string? from, int view) => from is not null && book.Rank(from) > view;

    private bool IsKnown(string user, string view)
    {
        if (book.Rank(view) < 0)
        {
            Faults.Add(book.UnknownView(user, view));
        }

        return book.Rank(view) >= 0;
    }

    private void ReportUnruled()
    {
        foreach (var group in Unruled.GroupBy(member => TypeNames.InCode(member.Info.DeclaringType!)))
        {
            var members = string.Join(", ", group.Select(member => $"{group.Key}.{member.Name}"));
            Faults.Add($"No view rule covers {members}. Add [Visible(\"{book.Views[0]}\")] or [Hidden] to each member, [Visible] to the type for its public members, or a rule with Rules.For<{group.Key}>().");
        }
    }
}
