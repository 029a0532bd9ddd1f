namespace Wirefit.Analyzers;

/// <summary>What the calls after <c>Rules.For&lt;T&gt;()</c> say.</summary>
internal sealed class FluentRules
{
    // A null member stands for the type's default.
    private readonly Dictionary<ITypeSymbol, List<(string? Member, MemberRule Rule)>> _types =
        new(SymbolEqualityComparer.Default);

    /// <summary>Whether rules are stated for types that are known only at run time.</summary>
    public bool CoverUnknownTypes { get; set; }

    public IEnumerable<ITypeSymbol> Types => _types.Keys;

    public bool Cover(INamedTypeSymbol type) => _types.ContainsKey(type.OriginalDefinition);

    public IEnumerable<MemberRule> For(INamedTypeSymbol type, string? member) =>
        _types.TryGetValue(type.OriginalDefinition, out var rules)
            ? rules.Where(item => item.Member == member).Select(item => item.Rule)
            : [];

    /// <summary>Takes in a call of a method of <c>TypeRules&lt;T&gt;</c>.</summary>
    public void Add(IInvocationOperation call)
    {
        var type = call.TargetMethod.ContainingType.TypeArguments[0].OriginalDefinition;
        CoverUnknownTypes |= type is ITypeParameterSymbol;
        if (!_types.TryGetValue(type, out var rules))
        {
            _types[type] = rules = [];
        }

        if (call.TargetMethod.Name == "Visible")
        {
            rules.Add((null, Read(call)));
        }
        else if (call.TargetMethod.Name == "Member")
        {
            var member = NamedMember(call.Argument("member"));
            var stated = member is null ? Opaque() : ReadAll(call.Argument("configure"));
            rules.AddRange(stated.Select(rule => (member, rule)));
        }
    }

    private static IEnumerable<MemberRule> Opaque() => [new MemberRule { IsOpaque = true }];

    private static string? NamedMember(IOperation? selector) => (selector?.Bare() as IAnonymousFunctionOperation)
        ?.Descendants().OfType<IMemberReferenceOperation>().FirstOrDefault()?.Member.Name;

    private static IEnumerable<MemberRule> ReadAll(IOperation? configure)
    {
        if (configure?.Bare() is not IAnonymousFunctionOperation lambda)
        {
            return Opaque();
        }

        var isHandedOn = lambda.Descendants().OfType<IArgumentOperation>().Any(item => IsBuilder(item.Value.Type));
        var calls = lambda.Descendants().OfType<IInvocationOperation>();
        return isHandedOn ? Opaque() : calls.Where(call => IsBuilder(call.TargetMethod.ContainingType)).Select(Read);
    }

    private static bool IsBuilder(ITypeSymbol? type) => type.Is($"{SymbolQueries.InSerialization}MemberRules");

    private static MemberRule Read(IInvocationOperation call)
    {
        var views = call.Texts();
        var until = call.Argument("until")?.Bare().ConstantValue ?? default;
        return call.TargetMethod.Name switch
        {
            "Visible" => new MemberRule { VisibleIn = views, IsOpaque = views is null },
            "Hidden" => views is null ? new MemberRule { IsOpaque = true } : MemberRule.Hide(views),
            "Masked" =>
                new MemberRule { IsMasked = true, MaskedUntil = until.Value as string, IsOpaque = !until.HasValue },
            "OnlyWhen" => new MemberRule { IsConditional = true },
            _ => new MemberRule(),
        };
    }
}
