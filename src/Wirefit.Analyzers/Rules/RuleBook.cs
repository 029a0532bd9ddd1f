using System.Collections.Concurrent;

namespace Wirefit.Analyzers;

/// <summary>Finds all rules that bear on a type or member, as the serializer's own rule book does.</summary>
internal sealed class RuleBook(FluentRules fluent)
{
    private readonly ConcurrentDictionary<INamedTypeSymbol, bool> _isMarked = new(SymbolEqualityComparer.Default);

    public static bool IsMarked(INamedTypeSymbol type) => !IsFramework(type)
        && type.GetMembers().Prepend(type)
            .Concat(ModelMembers.MetadataClasses(type).SelectMany(twin => twin.GetMembers()))
            .Any(symbol => symbol.GetAttributes().Any(AttributeRules.IsOwn));

    public bool HasRules(INamedTypeSymbol type) => type.Lineage()
        .Any(ancestor => fluent.Cover(ancestor) || _isMarked.GetOrAdd(ancestor.OriginalDefinition, IsMarked));

    public static bool IsFramework(ITypeSymbol type) =>
        type.DeclaringSyntaxReferences.IsEmpty && type.FullName().Split('.')[0] is "System" or "Microsoft";

    /// <summary>Overriding, hiding or implementing a member sheds none of its rules.</summary>
    public List<MemberRule> For(INamedTypeSymbol type, ISymbol member)
    {
        var rules = type.Lineage().SelectMany(ancestor => StatedOn(ancestor, member.Name)).ToList();
        var isInherited = !member.ContainingType.IsSameAs(type) && !member.Has(AttributeRules.Visible);
        if (isInherited && AttributeRules.IsNotOptedIn(type, ModelMembers.AttributesOf(member)))
        {
            rules.Add(new MemberRule { IsIgnored = true });
        }

        return rules;
    }

    private List<MemberRule> StatedOn(INamedTypeSymbol type, string member)
    {
        var stated = fluent.For(type, member).ToList();
        var defaults = fluent.For(type, member: null).ToList();
        if (type.GetMembers(member).FirstOrDefault(ModelMembers.IsData) is not { } declaration)
        {
            return [.. stated, .. defaults.Where(rule => rule.IsOpaque)];
        }

        stated.AddRange(AttributeRules.Of(declaration));
        if (ModelMembers.IsPublic(declaration) && !stated.Exists(rule => rule.Decides))
        {
            stated.AddRange(defaults);
            if (type.GetAttributes().Find(AttributeRules.Visible) is { } visible)
            {
                stated.Add(new MemberRule { VisibleIn = visible.Texts() });
            }
        }

        return stated;
    }
}
