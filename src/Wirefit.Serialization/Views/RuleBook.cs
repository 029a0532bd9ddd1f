using System.Reflection;
using System.Xml.Serialization;

namespace Wirefit.Serialization;

/// <summary>A fixed copy of the rules, which finds all that bear on a type or member.</summary>
internal sealed class RuleBook(ViewRules rules)
{
    private readonly string[] _views = [.. rules.ViewNames];
    private readonly Dictionary<Type, TypeRule> _types = rules.Types.ToDictionary(pair => pair.Key, pair => pair.Value.Copy());

    public IReadOnlyList<string> Views => _views;

    public IEnumerable<Type> RuledTypes => _types.Keys;

    /// <summary>A view's place in the order, or -1.</summary>
    public int Rank(string view) => view == ViewRules.AllViews ? 0 : Array.IndexOf(_views, view);

    public string UnknownView(string user, string view) =>
        $"{user} names the view '{view}', which does not exist. Use one of {string.Join(", ", _views)}, or add it to Views(...).";

    public string? DefaultView(Type type)
    {
        var declared = type.GetCustomAttribute<VisibleAttribute>(inherit: false)?.View;
        var fluent = _types.GetValueOrDefault(type)?.VisibleFrom;

        // An unknown view counts as the strictest, so that it is the one reported.
        return new[] { declared, fluent }.OfType<string>().MaxBy(view => (uint)Rank(view));
    }

    public bool HasRules(Type type) =>
        Lineage.Of(type).Any(ancestor => _types.ContainsKey(ancestor) || HasRuleAttributes(ancestor));

    public IEnumerable<(string View, Func<object, CallContext, bool> When)> Raises(Type type) =>
        Lineage.Of(type).SelectMany(ancestor => _types.GetValueOrDefault(ancestor)?.Raises ?? []);

    /// <summary>Every rule for a member, nearest first: overriding, hiding or implementing a member sheds none of them.</summary>
    public List<MemberRule> For(Type type, string member) => Principal(type, member) is { } principal
        ? [.. Collect(type, principal).Select(rule => rule.WhoSees())]
        : Collect(type, member);

    private static bool HasRuleAttributes(Type type) =>
        type.Assembly != typeof(List<>).Assembly && type.GetMembers(Lineage.OwnMembers).Append(type).Any(IsMarked);

    private static bool IsMarked(MemberInfo member) =>
        member.IsDefined(typeof(VisibleAttribute), inherit: false)
        || member.IsDefined(typeof(HiddenAttribute), inherit: false)
        || member.IsDefined(typeof(MaskedAttribute), inherit: false);

    /// <summary>The member whose presence or element name this one tells XmlSerializer. The two are seen by the same callers.</summary>
    private static string? Principal(Type type, string member)
    {
        if (type.GetMember(member) is not [var own, ..] || !own.IsDefined(typeof(XmlIgnoreAttribute)) || own.IsDefined(typeof(VisibleAttribute)) || own.IsDefined(typeof(HiddenAttribute)))
        {
            return null;
        }

        var isFlag = ((own as PropertyInfo)?.PropertyType ?? (own as FieldInfo)?.FieldType) == typeof(bool);
        return type.GetMembers().FirstOrDefault(other => (isFlag && $"{other.Name}Specified" == member) || other.GetCustomAttribute<XmlChoiceIdentifierAttribute>()?.MemberName == member)?.Name;
    }

    private List<MemberRule> Collect(Type type, string member) =>
        [.. Lineage.Of(type).SelectMany(ancestor => StatedOn(ancestor, member))];

    /// <summary>What one type itself says of a member: fluent rules, attributes, then its default view.</summary>
    private List<MemberRule> StatedOn(Type type, string member)
    {
        var fluent = _types.GetValueOrDefault(type)?.Members ?? [];
        var stated = fluent.Where(item => item.Name == member).Select(item => item.Rule).ToList();
        var declarations = type.GetMember(member, MemberTypes.Property | MemberTypes.Field, Lineage.OwnMembers);
        if (declarations is not [var declaration, ..])
        {
            return stated;
        }

        stated.Add(MemberRule.FromAttributes(declaration));

        // A private data member often stands behind a public one that has a stricter rule, so it needs its own.
        var isPublic = declaration is FieldInfo { IsPublic: true } or PropertyInfo { GetMethod.IsPublic: true };
        if (isPublic && !stated.Exists(rule => rule.Decides))
        {
            stated.Add(new MemberRule { VisibleFrom = DefaultView(type) });
        }

        return stated;
    }
}
