namespace Wirefit.Analyzers;

/// <summary>
/// The types that Wirefit will take apart: those with rules, those that code hands it, and what they show.
/// </summary>
internal sealed class ModelGraph
{
    // A generic type can hold an ever larger one of itself.
    private const int DeepestArgument = 8;

    private static readonly string[] SubtypeMarks =
        ["JsonDerivedTypeAttribute", "XmlIncludeAttribute", "KnownTypeAttribute"];

    private readonly AppSetup _setup;
    private readonly ConvertedTypes _converted;
    private readonly Queue<(ITypeSymbol Type, Location? Place)> _waiting;
    private readonly HashSet<ITypeSymbol> _seen = new(SymbolEqualityComparer.Default);
    private readonly List<(INamedTypeSymbol Model, Location? Place)> _models = [];
    private readonly ILookup<ISymbol?, INamedTypeSymbol> _heirs;

    public ModelGraph(AppSetup setup, CancellationToken cancellationToken)
    {
        _setup = setup;
        _converted = new ConvertedTypes(setup);

        var twins = setup.Code.Types.SelectMany(ModelMembers.MetadataClasses);

        // An abstract type may leave its rules to its subclasses, unless it is sent itself.
        var ruled = setup.Code.Types
            .Where(type => type is { IsAbstract: false, IsStatic: false } && setup.Book.HasRules(type))
            .Except<INamedTypeSymbol>(twins, SymbolEqualityComparer.Default);
        _waiting = new(ruled.Select(type => ((ITypeSymbol)type, (Location?)null)));
        foreach (var root in ModelRoots.In(setup))
        {
            _waiting.Enqueue(root);
        }

        while (_waiting.Count > 0)
        {
            cancellationToken.ThrowIfCancellationRequested();
            var (type, place) = _waiting.Dequeue();
            if (Depth(type) < DeepestArgument && _seen.Add(type))
            {
                Visit(type, place);
            }
        }

        _heirs = _models
            .SelectMany(item => item.Model.Lineage(), (item, ancestor) => (item.Model, ancestor.OriginalDefinition))
            .ToLookup(item => item.OriginalDefinition, item => item.Model, SymbolEqualityComparer.Default);
    }

    /// <summary>Each with the place in this compilation that is nearest to it.</summary>
    public IReadOnlyList<(INamedTypeSymbol Model, Location? Place)> Models => _models;

    /// <summary>The models that are this type or take members from it.</summary>
    public IEnumerable<INamedTypeSymbol> HeirsOf(INamedTypeSymbol type) => _heirs[type];

    private static int Depth(ITypeSymbol type) => type switch
    {
        IArrayTypeSymbol array => Depth(array.ElementType) + 1,
        INamedTypeSymbol { TypeArguments.Length: > 0 } generic => generic.TypeArguments.Max(Depth) + 1,
        _ => 0,
    };

    private static IEnumerable<ITypeSymbol> SubtypesOf(INamedTypeSymbol type) => type.GetAttributes()
        .Where(attribute => SubtypeMarks.Contains(attribute.AttributeClass?.Name))
        .Select(attribute => attribute.ConstructorArguments.FirstOrDefault().Value)
        .OfType<ITypeSymbol>()
        .Where(subtype => subtype is INamedTypeSymbol named && named.Lineage().Any(type.IsSameAs));

    private void Visit(ITypeSymbol type, Location? place)
    {
        if (type is IArrayTypeSymbol array)
        {
            Follow([array.ElementType], place);
        }
        else if (type is INamedTypeSymbol { TypeKind: TypeKind.Enum } choice)
        {
            _models.Add((choice, place));
        }
        else if (type is INamedTypeSymbol { TypeKind: TypeKind.Class or TypeKind.Struct or TypeKind.Interface } named
            && !_converted.Contain(named))
        {
            Visit(named, place);
        }
    }

    private void Visit(INamedTypeSymbol type, Location? place)
    {
        var sequences = type.Lineage().Where(item => item.Name is "IEnumerable" or "IAsyncEnumerable").ToList();
        if (type.IsAnonymousType || type.IsTupleType)
        {
            _models.Add((type, place));
            Follow(ModelMembers.Of(type).Select(ModelMembers.TypeOf), place);
        }
        else if (sequences.Count > 0 && !_setup.Book.HasRules(type))
        {
            Follow(sequences.SelectMany(sequence => sequence.TypeArguments), place);
        }
        else if ((RuleBook.IsFramework(type) || type.IsWirefit()) && !_setup.Fluent.Cover(type))
        {
            // Tasks, replies, pairs and the like. The serializer knows which of the others are single values.
            Follow(type.TypeArguments, place);
        }
        else
        {
            Add(type, PlaceOf(type) ?? place);
        }
    }

    private void Add(INamedTypeSymbol model, Location? place)
    {
        _models.Add((model, place));
        Follow(SubtypesOf(model), place);
        foreach (var member in ModelMembers.Of(model).Where(member => MayLeadOn(ModelMembers.TypeOf(member))))
        {
            if (_setup.VisibilityOf(model, member).IsSent && !ConvertedTypes.IsConverted(member))
            {
                Follow([ModelMembers.TypeOf(member)], PlaceOf(member) ?? place);
            }
        }
    }

    private bool MayLeadOn(ITypeSymbol type) => type.SpecialType == SpecialType.None && !_seen.Contains(type);

    private Location? PlaceOf(ISymbol symbol) =>
        _setup.Code.Declares(symbol) ? symbol.Locations.FirstOrDefault() : null;

    private void Follow(IEnumerable<ITypeSymbol> types, Location? place)
    {
        foreach (var type in types)
        {
            _waiting.Enqueue((type, place));
        }
    }
}
