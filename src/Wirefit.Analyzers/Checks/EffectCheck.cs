using static Wirefit.Analyzers.SymbolQueries;

namespace Wirefit.Analyzers;

/// <summary>Reports Wirefit's own attributes in places where they cannot do what they say.</summary>
internal sealed class EffectCheck(AppSetup setup)
{
    private static readonly string[] OptIns =
    [
        ModelMembers.DataMember,
        "System.Text.Json.Serialization.JsonIncludeAttribute",
        "Newtonsoft.Json.JsonPropertyAttribute",
    ];

    public IEnumerable<Diagnostic> Check(INamedTypeSymbol type) =>
        from carrier in type.GetMembers().Where(member => member is not ITypeSymbol).Append(type)
        from attribute in carrier.GetAttributes()
        let symbol = (carrier as IFieldSymbol)?.AssociatedSymbol ?? carrier
        let reason = FindReason(attribute, symbol)
        where reason is not null
        select Report(attribute, symbol, reason);

    private static Diagnostic Report(AttributeData attribute, ISymbol symbol, string reason)
    {
        // A mask, a name or a policy that does not work wants mending, and removing it would only hide that.
        var mark = attribute.ShortName();
        var offer = Warnings.Offer(Warnings.Removable, mark is "Visible" or "Writable" ? [mark] : []);
        var name = ModelMembers.Describe(symbol);
        return Diagnostic.Create(Warnings.NoEffect, attribute.GetLocation(), offer, mark, name, reason);
    }

    private static string? OnType(AttributeData attribute) =>
        attribute.AttributeClass.Is(AttributeRules.WireName) && attribute.Setting("View").Value is not null
            ? "A type has one name in every view"
            : null;

    private static bool CanBeSet(ISymbol member) => member is not IPropertySymbol { SetMethod: null }
        || member.IsAbstract
        || member.IsVirtual
        || ModelMembers.BackingField(member) is not null
        || member.ContainingType.InstanceConstructors.SelectMany(constructor => constructor.Parameters)
            .Any(parameter => parameter.Name.Equals(member.Name, StringComparison.OrdinalIgnoreCase));

    private string? FindReason(AttributeData attribute, ISymbol symbol) => symbol switch
    {
        IMethodSymbol method => attribute.AttributeClass.Is(FunctionMethods.Policy) ? OnMethod(method) : null,
        _ when !AttributeRules.IsOwn(attribute) => null,
        ITypeSymbol => OnType(attribute),

        // Hiding what is never sent does no harm, and tells what may not be computed from.
        _ when attribute.AttributeClass.Is(AttributeRules.Hidden) => null,
        _ when symbol.IsStatic || symbol is IPropertySymbol { IsIndexer: true } =>
            "Only an object's own properties and fields are sent",
        IPropertySymbol or IFieldSymbol => OnMember(attribute, symbol),
        _ => null,
    };

    private string? OnMethod(IMethodSymbol method)
    {
        var mayBeRun = FunctionMethods.IsHttpFunction(method) || FunctionMethods.IsAction(method)
            || setup.Has("AddAction") || method.IsAbstract || method.IsVirtual || method.IsOverride;
        return mayBeRun ? null : "A policy applies only to a function with an HTTP trigger, or to an action";
    }

    private string? OnMember(AttributeData attribute, ISymbol member)
    {
        var owner = member.ContainingType;
        var attributes = ModelMembers.AttributesOf(member);
        if (!ModelMembers.IsPublic(member) && OptIns.All(name => attributes.Find(name) is null))
        {
            return "It is not public and no data member, so it is not sent. Put the rule on the public member";
        }

        var visibility = setup.VisibilityOf(owner, member);
        return attribute.ShortName() switch
        {
            "Visible" or "Writable" when visibility.IsHidden && !IsHiddenByCode(member) =>
                "The member is also [Hidden], here or where it is first declared, and the strictest rule holds",
            "Writable" when attributes.Find($"{InSerialization}OutputOnlyAttribute") is not null =>
                "The member is also [OutputOnly], and the strictest rule holds",
            "Writable" when !CanBeSet(member) => "The member is computed, so input cannot set it",
            "Masked" => OnMasked(attribute, member),
            _ => null,
        };
    }

    // An app may narrow a shared model, and may do so only under some setting.
    private bool IsHiddenByCode(ISymbol member) => member.ContainingType.Lineage()
        .Any(ancestor => setup.Fluent.For(ancestor, member.Name).Any(rule => rule.IsHidden));

    private string? OnMasked(AttributeData attribute, ISymbol member)
    {
        var type = ModelMembers.TypeOf(member);
        if (type.SpecialType != SpecialType.System_String
            && type.TypeKind is not (TypeKind.Error or TypeKind.TypeParameter))
        {
            var owner = member.ContainingType.Name;
            return $"It masks only a string. Use Rules.For<{owner}>().Member(..., m => m.Masked(...))";
        }

        return setup.Views.IsComplete && attribute.Setting("Until").Value is string until && until == setup.Views.First
            ? $"Until names the first view that shows the whole value, and every view includes '{until}'"
            : null;
    }
}
