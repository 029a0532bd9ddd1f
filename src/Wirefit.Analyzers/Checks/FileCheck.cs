namespace Wirefit.Analyzers;

/// <summary>Runs every check of declarations on one file, with what is known of the whole compilation.</summary>
internal sealed class FileCheck
{
    private readonly AppSetup _setup;
    private readonly ModelGraph _graph;
    private readonly RuleCheck _rules;
    private readonly LeakCheck _leaks;
    private readonly SpellingCheck _spelling;
    private readonly EffectCheck _effects;

    public FileCheck(AppSetup setup, CancellationToken cancellationToken)
    {
        var serializers = new SerializersInUse(setup);
        _setup = setup;
        _graph = new ModelGraph(setup, cancellationToken);
        _rules = new RuleCheck(setup, _graph, serializers);
        _leaks = new LeakCheck(setup);
        _spelling = new SpellingCheck(setup, serializers);
        _effects = new EffectCheck(setup);
    }

    public IEnumerable<Diagnostic> Check(SyntaxTree file) => _setup.Code.Types
        .Where(type => type.Locations.Any(place => place.SourceTree == file))
        .SelectMany(type => CheckMembers(type).Concat(CheckSpelling(type)).Concat(_effects.Check(type)))
        .Concat(_rules.CheckOutsiders(file))
        .Where(found => found.Location.SourceTree == file)
        .GroupBy(found => (found.Id, found.Location), (_, alike) => alike.First());

    private IEnumerable<Diagnostic> CheckSpelling(INamedTypeSymbol type) =>
        _graph.HeirsOf(type).SelectMany(model => _spelling.Check(model, type));

    // A member is judged as part of each model that has it, because a subclass may add rules.
    private IEnumerable<Diagnostic> CheckMembers(INamedTypeSymbol type) =>
        from model in _graph.HeirsOf(type)
        from member in ModelMembers.Of(model)
        where member.ContainingType.IsSameAs(type)
        from found in new[] { _rules.Check(model, member), _leaks.Check(model, member) }.OfType<Diagnostic>()
        select found;
}
