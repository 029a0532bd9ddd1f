using System.Reflection;
using System.Runtime.CompilerServices;
using System.Xml.Serialization;

namespace Wirefit.Serialization;

/// <summary>A fixed copy of the rules, which finds all that bear on a type or member.</summary>
internal sealed class RuleBook(ViewRules rules)
{
    private readonly Dictionary<Type, TypeRule> _types = rules.Types.ToDictionary(pair => pair.Key, pair => pair.Value.Copy());
    private readonly string? _anonymousView = rules.AnonymousView;

    public ViewOrder Order { get; } = new(rules);

    public IReadOnlyDictionary<Type, ScalarShape> Scalars { get; } = rules.Scalars.ToDictionary();

    public IEnumerable<Type> RuledTypes => _types.Keys;

    public static bool IsAnonymous(Type type) => type.IsAssignableTo(typeof(ITuple))
        || (type.IsDefined(typeof(CompilerGeneratedAttribute), inherit: false) && type.Name.Contains("AnonymousType", StringComparison.Ordinal));

    /// <summary>The rules for the members that a type declares without one.</summary>
    public List<MemberRule> Defaults(Type type)
    {
        IReadOnlyList<string>?[] stated =
        [
            type.GetCustomAttribute<VisibleAttribute>(inherit: false)?.Views,
            _types.GetValueOrDefault(type)?.VisibleFrom is { } fluent ? [fluent] : null,
        ];
        var views = stated.OfType<IReadOnlyList<string>>().ToList();
        if (views.Count == 0 && ImpliedView(type) is { } implied)
        {
            views.Add([implied]);
        }

        return views.ConvertAll(named => new MemberRule { VisibleIn = named, IsDefault = true });
    }

    public bool HasRules(Type type) =>
        Lineage.Of(type).Any(ancestor => _types.ContainsKey(ancestor) || HasRuleAttributes(ancestor));

    public IEnumerable<Type> Subtypes(Type type) => _types.GetValueOrDefault(type)?.Subtypes ?? [];

    public IEnumerable<(string View, Func<object, CallContext, bool> When)> Raises(Type type) =>
        Lineage.Of(type).SelectMany(ancestor => _types.GetValueOrDefault(ancestor)?.Raises ?? []);

    /// <summary>Every rule for a member, nearest first: overriding, hiding or implementing a member sheds none of them.</summary>
    /// <param name="type">The type that has the member.</param>
    /// <param name="member">Its nearest declaration.</param>
    /// <param name="skipped">The libraries whose hiding marks are left to another serializer.</param>
    public List<MemberRule> For(Type type, MemberInfo member, Library skipped)
    {
        if (Principal(type, member.Name) is { } principal)
        {
            return [.. Collect(type, principal, skipped).Select(rule => rule.WhoSees())];
        }

        var found = Collect(type, member.Name, skipped);
        if (member.DeclaringType != type)
        {
            found.AddRange(OnInherited(type, member, skipped));
        }

        if (!found.Exists(rule => rule is { VisibleIn: not null, IsDefault: false })
            && ServiceStackSettings.MarkOf(type, member.Name) is { } mark)
        {
            found.Add(AttributeRules.From(mark, skipped));
        }

        return found;
    }

    private static bool HasRuleAttributes(Type type) => type.Assembly != typeof(List<>).Assembly
        && (AttributeRules.IsMarked(type) || type.GetMembers(Lineage.OwnMembers).SelectMany(ForeignAttributes.Carriers).Any(AttributeRules.IsMarked));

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

    /// <summary>What a subclass's own attributes say of a member that it inherits.</summary>
    private static IEnumerable<MemberRule> OnInherited(Type type, MemberInfo member, Library skipped)
    {
        var subclasses = Lineage.Of(type).TakeWhile(ancestor => ancestor != member.DeclaringType);
        yield return new MemberRule { IgnoresInput = subclasses.Any(subclass => InputMarks.IsIgnoredByType(subclass, member)) };
        if (!member.IsDefined(typeof(VisibleAttribute), inherit: false)
            && HidingMark.Inherited(type, member) is { } mark)
        {
            yield return AttributeRules.From(mark, skipped);
        }
    }

    // A pair is an entry of a dictionary, which needs no rule either.
    private string? ImpliedView(Type type) =>
        type.IsGenericType && type.GetGenericTypeDefinition() == typeof(KeyValuePair<,>) ? ViewRules.AllViews
        : IsAnonymous(type) ? _anonymousView
        : null;

    private List<MemberRule> Collect(Type type, string member, Library skipped) =>
        [.. Lineage.Of(type).SelectMany(ancestor => StatedOn(ancestor, member, skipped))];

    /// <summary>What one type itself says of a member: fluent rules, attributes, then its default view.</summary>
    private List<MemberRule> StatedOn(Type type, string member, Library skipped)
    {
        var fluent = _types.GetValueOrDefault(type)?.Members ?? [];
        var stated = fluent.Where(item => item.Name == member).Select(item => item.Rule).ToList();
        var declarations = type.GetMember(member, MemberTypes.Property | MemberTypes.Field, Lineage.OwnMembers);
        if (declarations is not [var declaration, ..])
        {
            return stated;
        }

        stated.AddRange(AttributeRules.Of(declaration, skipped));

        // A private data member often stands behind a public one that has a stricter rule, so it needs its own.
        var isPublic = declaration is FieldInfo { IsPublic: true } or PropertyInfo { GetMethod.IsPublic: true }
            or PropertyInfo { GetMethod: null, SetMethod.IsPublic: true };
        if (isPublic && !stated.Exists(rule => rule.Decides && !rule.IsDefault))
        {
            stated.AddRange(Defaults(type));
        }

        return stated;
    }
}
