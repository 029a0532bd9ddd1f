namespace Wirefit.Analyzers;

/// <summary>
/// Finds the ruled members from which one member's value is made. It follows code without regard to order or
/// branches, and stops at each member that is sent, since that one answers for itself.
/// </summary>
internal sealed class ValueTrace(AppSetup setup, Assignments assignments, INamedTypeSymbol model, ISymbol start)
{
    private readonly Aliases _aliases = new(setup.Code, assignments);
    private readonly HashSet<ISymbol> _seen = new(SymbolEqualityComparer.Default);
    private readonly HashSet<ISymbol> _aliased = new(SymbolEqualityComparer.Default);
    private readonly List<(INamedTypeSymbol Owner, ISymbol Member)> _sources = [];

    public List<(INamedTypeSymbol Owner, ISymbol Member)> FindSources()
    {
        LookInto(start, model);
        return _sources;
    }

    private static bool IsText(ITypeSymbol? type) => type?.SpecialType == SpecialType.System_String;

    // Others leave out such a member to avoid a cycle, or because it is a convenience, and seldom to keep a secret.
    private static bool IsSingleStoredValue(ISymbol member)
    {
        var type = ModelMembers.TypeOf(member);
        var isStored = member is not IPropertySymbol { SetMethod: null }
            || ModelMembers.BackingField(member) is not null;
        var isBytes = type is IArrayTypeSymbol { ElementType.SpecialType: SpecialType.System_Byte };
        return isStored && (type.IsValueType || IsText(type) || isBytes);
    }

    /// <summary>The nearest declaration of a member that may be overridden.</summary>
    private static ISymbol Nearest(ISymbol member, INamedTypeSymbol owner) => owner.AndBases()
        .SelectMany(ancestor => ancestor.GetMembers(member.Name))
        .FirstOrDefault(candidate => Overrides(candidate, member)) ?? member;

    private static bool Overrides(ISymbol? candidate, ISymbol member) => candidate.IsSameAs(member) || candidate switch
    {
        IMethodSymbol method => Overrides(method.OverriddenMethod, member),
        IPropertySymbol property => Overrides(property.OverriddenProperty, member),
        _ => false,
    };

    private static INamedTypeSymbol? OwnerOf(IOperation? instance, INamedTypeSymbol self) =>
        Assignments.IsThis(instance) ? self : instance?.Bare().Type as INamedTypeSymbol;

    private static bool IsBase(IOperation? instance) => instance?.Syntax is BaseExpressionSyntax;

    private bool IsModel(INamedTypeSymbol? type) =>
        type is not null && (model.Lineage().Any(type.IsSameAs) || setup.Book.HasRules(type));

    private void LookInto(ISymbol symbol, INamedTypeSymbol self)
    {
        if (!_seen.Add(symbol.OriginalDefinition))
        {
            return;
        }

        var body = setup.Code.BodyOf(symbol as IMethodSymbol ?? (symbol as IPropertySymbol)?.GetMethod);
        var stored = assignments.In(self).Where(store => store.Target.IsSameAs(symbol)).Select(store => store.Value);
        foreach (var value in body.Concat(stored))
        {
            Visit(value, self);
        }
    }

    // With a stack of its own, because a long concatenation is a very deep tree.
    private void Visit(IOperation value, INamedTypeSymbol self)
    {
        var waiting = new Stack<IOperation>([value]);
        while (waiting.Count > 0)
        {
            var operation = waiting.Pop();
            Examine(operation, self);
            IEnumerable<IOperation> parts = operation switch
            {
                INameOfOperation or IThrowOperation => [],
                _ when FillsHiddenMember(operation) => [],
                ISimpleAssignmentOperation assignment => [assignment.Value],
                _ => operation.ChildOperations.Reverse(),
            };
            foreach (var part in parts)
            {
                waiting.Push(part);
            }
        }
    }

    /// <summary>Whether a value goes into a new model that keeps it hidden in its turn.</summary>
    private bool FillsHiddenMember(IOperation operation)
    {
        var (made, name) = operation switch
        {
            ISimpleAssignmentOperation { Target: IMemberReferenceOperation target }
                when operation.Parent is IObjectOrCollectionInitializerOperation =>
                (target.Instance?.Type, target.Member.Name),
            IArgumentOperation { Parent: IObjectCreationOperation creation, Parameter: { } parameter } =>
                (creation.Type, parameter.Name),
            _ => (null, ""),
        };
        return made is INamedTypeSymbol type && IsModel(type) && ModelMembers.Of(type)
            .Any(member => ModelMembers.AreAlike(member.Name, name) && setup.VisibilityOf(type, member).IsHidden);
    }

    private void Examine(IOperation operation, INamedTypeSymbol self)
    {
        switch (operation)
        {
            case IMemberReferenceOperation { Member: IPropertySymbol or IFieldSymbol } reference
                when OwnerOf(reference.Instance, self) is { } owner && IsModel(owner):
                var member = (reference.Member as IFieldSymbol)?.AssociatedSymbol ?? reference.Member;
                Read(IsBase(reference.Instance) ? member : Nearest(member, owner), owner);
                break;
            case IMethodReferenceOperation reference:
                Call(reference.Method, reference.Instance, self);
                break;
            case IInvocationOperation call:
                Call(call.TargetMethod, call.Instance, self);
                HandOver(call, self);
                break;
            case IParameterReferenceOperation { Parameter: var parameter }
                when self.AndBases().Any(parameter.ContainingType.IsSameAs):
                ReadAliases(parameter, self);
                break;
            case ILocalReferenceOperation local:
                LookInto(local.Local, self);
                break;
            case IInterpolationOperation hole:
                Print(OwnerOf(hole.Expression, self));
                break;
            case IBinaryOperation { OperatorKind: BinaryOperatorKind.Add } sum when IsText(sum.Type):
                Print(OwnerOf(sum.LeftOperand, self));
                Print(OwnerOf(sum.RightOperand, self));
                break;
        }
    }

    private void Read(ISymbol member, INamedTypeSymbol owner)
    {
        if (!ModelMembers.IsData(member) || (member.Name == start.Name && owner.IsSameAs(model)))
        {
            LookInto(member, owner);
            return;
        }

        var visibility = setup.VisibilityOf(owner, member);
        var isMember = ModelMembers.IsPublic(member) || member.Has(ModelMembers.DataMember);
        var isMarked = ModelMembers.AttributesOf(member).Exists(AttributeRules.IsOwn);
        var isMerelyIgnored = visibility is { IsIgnored: true, IsHidden: false };
        if (visibility.HasRule && (isMember || isMarked) && (!isMerelyIgnored || IsSingleStoredValue(member)))
        {
            _sources.Add((owner, member));
            return;
        }

        if (member is IFieldSymbol && !isMember)
        {
            ReadAliases(member, owner);
        }

        LookInto(member, owner);
    }

    private void ReadAliases(ISymbol variable, INamedTypeSymbol owner)
    {
        foreach (var member in _aliases.Of(variable, owner).Where(member => _aliased.Add(member.OriginalDefinition)))
        {
            Read(member, owner);
        }
    }

    private void Call(IMethodSymbol method, IOperation? instance, INamedTypeSymbol self)
    {
        var owner = OwnerOf(instance, self);
        if (method is { Name: nameof(ToString), Parameters.Length: 0 } && !IsBase(instance))
        {
            Print(owner);
        }
        else if (IsModel(owner))
        {
            LookInto(IsBase(instance) ? method : Nearest(method, owner!), owner!);
        }
        else if (method.Parameters.Any(parameter => IsModel(parameter.Type as INamedTypeSymbol)))
        {
            LookInto(method, method.ContainingType);
        }
    }

    /// <summary>Code that cannot be seen is taken at its name.</summary>
    private void HandOver(IInvocationOperation call, INamedTypeSymbol self)
    {
        var name = call.TargetMethod.Name;
        var serializes = name.StartsWith("Serialize", StringComparison.Ordinal) || name is "ToJson" or "FromObject";
        var prints = name is "Format" or "Concat" or "Join" or "Append" or "AppendFormat" or nameof(ToString);
        foreach (var value in call.Arguments.SelectMany(argument => argument.Value.Items()))
        {
            if (serializes)
            {
                ReadWhole(OwnerOf(value, self), withIgnored: false);
            }
            else if (prints && !setup.Code.Declares(call.TargetMethod))
            {
                Print(OwnerOf(value, self));
            }
        }
    }

    /// <summary>A record's own text holds every public member.</summary>
    private void Print(INamedTypeSymbol? type)
    {
        if (!IsModel(type))
        {
            return;
        }

        var written = type.AndBases()
            .SelectMany(ancestor => ancestor.GetMembers(nameof(ToString)).Concat(ancestor.GetMembers("PrintMembers")))
            .OfType<IMethodSymbol>()
            .FirstOrDefault(method => !method.IsImplicitlyDeclared && method.Parameters.Length == Arity(method));
        if (written is not null)
        {
            LookInto(written, type!);
        }
        else if (type!.IsRecord)
        {
            ReadWhole(type, withIgnored: true);
        }

        static int Arity(IMethodSymbol method) => method.Name == nameof(ToString) ? 0 : 1;
    }

    private void ReadWhole(INamedTypeSymbol? type, bool withIgnored)
    {
        if (!IsModel(type) || !_seen.Add(type!.OriginalDefinition))
        {
            return;
        }

        var members = ModelMembers.Of(type).Where(member => withIgnored || !setup.VisibilityOf(type, member).IsIgnored);
        foreach (var member in members)
        {
            Read(member, type);
        }
    }
}
