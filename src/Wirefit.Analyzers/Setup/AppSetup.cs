using Microsoft.CodeAnalysis.Diagnostics;
using static Wirefit.Analyzers.SymbolQueries;

namespace Wirefit.Analyzers;

/// <summary>What a compilation's own code and settings say of how it uses Wirefit.</summary>
internal sealed class AppSetup
{
    private const string Rules = InSerialization + "ViewRules";

    private readonly ILookup<string, IInvocationOperation> _calls;

    public AppSetup(SourceCode code, AnalyzerConfigOptionsProvider options, CancellationToken cancellationToken)
    {
        var found = SetupCalls.In(code, cancellationToken);
        Calls = [.. found.OfType<IInvocationOperation>()];
        _calls = Calls.ToLookup(call => call.TargetMethod.Name);
        Code = code;
        Settings = new ProjectSettings(code.Compilation, options);

        Fluent.CoverUnknownTypes = found.OfType<ITypeOfOperation>().Any(item => item.TypeOperand.Is(Rules));
        foreach (var call in Calls.Where(call => call.TargetMethod.ContainingType.Is($"{InSerialization}TypeRules")))
        {
            Fluent.Add(call);
        }

        var isShared = code.Compilation.SourceModule.ReferencedAssemblySymbols.Any(OffersRules);
        var startsRules = Has("UseWirefit") || Has("Views")
            || found.OfType<IObjectCreationOperation>().Any(item => item.Type.Is(Rules));
        HasAllRules = startsRules && !isShared && !Fluent.CoverUnknownTypes;
        IsSharingRules = isShared;
        Views = ReadViews(startsRules);
        Book = new RuleBook(Fluent);
    }

    public SourceCode Code { get; }

    public ProjectSettings Settings { get; }

    public IReadOnlyList<IInvocationOperation> Calls { get; }

    public FluentRules Fluent { get; } = new();

    public RuleBook Book { get; }

    public ViewOrder Views { get; }

    /// <summary>Whether a library that it references may add views or rules of its own.</summary>
    public bool IsSharingRules { get; }

    /// <summary>Whether every fluent rule is in sight, so that a type of another assembly can be judged.</summary>
    public bool HasAllRules { get; }

    public IEnumerable<IInvocationOperation> CallsOf(string method) => _calls[method];

    public bool Has(string method) => _calls.Contains(method);

    public Visibility VisibilityOf(INamedTypeSymbol type, ISymbol member) => new(Book.For(type, member), Views);

    private static bool OffersRules(IAssemblySymbol library) =>
        !library.IsWirefit()
        && library.Modules.SelectMany(module => module.ReferencedAssemblySymbols).Any(used => used.IsWirefit())
        && library.GlobalNamespace.AllTypes()
            .SelectMany(type => type.GetMembers().OfType<IMethodSymbol>())
            .Where(method => method.DeclaredAccessibility == Accessibility.Public)
            .SelectMany(method => method.Parameters.Select(parameter => parameter.Type).Append(method.ReturnType))
            .Any(type => type.Is(Rules) || type.Is($"{InFunctions}WirefitApp")
                || type.Is($"{InSerialization}TypeRules"));

    private ViewOrder ReadViews(bool startsRules)
    {
        var audiences = Settings.Audiences.Distinct().ToDictionary(name => name, string[]? (_) => null);
        var isComplete = !IsSharingRules;
        foreach (var call in CallsOf("Audience"))
        {
            if (call.Argument("name")?.Text() is { } name)
            {
                audiences[name] = call.Texts()?.Skip(1).ToArray();
            }
            else
            {
                isComplete = false;
            }
        }

        if (Settings.Views.Length > 0)
        {
            return new ViewOrder([Settings.Views], audiences, isComplete: true);
        }

        var ladders = CallsOf("Views").Select(call => call.Texts()).ToList();
        var isApp = Code.Compilation.Options.OutputKind != OutputKind.DynamicallyLinkedLibrary;
        if (ladders.Count == 0 && startsRules && isApp && !IsSharingRules)
        {
            ladders.Add([ViewOrder.Public]);
        }

        var different = ladders.OfType<string[]>()
            .Where(ladder => ladder.Length > 0)
            .GroupBy(ladder => string.Join("\n", ladder), (_, same) => same.First());
        return new ViewOrder([.. different], audiences, isComplete && !ladders.Contains(null));
    }
}
