using System.Reflection;

namespace Wirefit.Serialization;

/// <summary>A fixed copy of the rules, which finds all that bear on a type or member.</summary>
internal sealed class RuleBook(ViewRules rules)
{
    private const BindingFlags Declared = BindingFlags.Public | BindingFlags.Instance | BindingFlags.DeclaredOnly;

    private readonly string[] _views = [.. rules.ViewNames];
    private readonly Dictionary<Type, TypeRule> _types = rules.Types.ToDictionary(pair => pair.Key, pair => pair.Value.Copy());

    public IReadOnlyList<string> Views => _views;

    public IEnumerable<Type> RuledTypes => _types.Keys;

    /// <summary>The type, its bases, then its interfaces.</summary>
    public static IEnumerable<Type> Lineage(Type type)
    {
        for (var current = type; current is not null && current != typeof(object) && current != typeof(ValueType); current = current.BaseType)
        {
            yield return current;
        }

        foreach (var contract in type.GetInterfaces())
        {
            yield return contract;
        }
    }

    /// <summary>A view's place in the order, or -1.</summary>
    public int Rank(string view) => Array.IndexOf(_views, view);

    public string UnknownView(string user, string view) =>
        $"{user} names the view '{view}', which does not exist. Use one of {string.Join(", ", _views)}, or add it to Views(...).";

    public string? DefaultView(Type type)
    {
        var declared = type.GetCustomAttribute<VisibleAttribute>(inherit: false)?.View;
        var fluent = _types.GetValueOrDefault(type)?.VisibleFrom;

        // An unknown view counts as the strictest, so that it is the one reported.
        return new[] { declared, fluent }.OfType<string>().MaxBy(view => (uint)Rank(view));
    }

    public IEnumerable<(string View, Func<object, CallContext, bool> When)> Raises(Type type) =>
        Lineage(type).SelectMany(ancestor => _types.GetValueOrDefault(ancestor)?.Raises ?? []);

    /// <summary>Every rule for a member, nearest first: overriding, hiding or implementing a member sheds none of them.</summary>
    public List<MemberRule> For(Type type, string member)
    {
        List<MemberRule> found = [];
        foreach (var ancestor in Lineage(type))
        {
            var own = _types.GetValueOrDefault(ancestor)?.Members.Where(item => item.Name == member).Select(item => item.Rule).ToList() ?? [];
            if (ancestor.GetMember(member, MemberTypes.Property | MemberTypes.Field, Declared) is [var declaration, ..])
            {
                own.Add(MemberRule.FromAttributes(declaration));
                if (!own.Exists(rule => rule.Decides))
                {
                    own.Add(new MemberRule { VisibleFrom = DefaultView(ancestor) });
                }
            }

            found.AddRange(own);
        }

        return found;
    }
}
