namespace Wirefit.Analyzers;

/// <summary>
/// Finds the calls that configure Wirefit or hand it a model. Only code with such a name in it is bound.
/// </summary>
internal static class SetupCalls
{
    private static readonly HashSet<string> Names =
    [
        "UseWirefit", "Views", "Audience", "Visible", "Member", "RaiseTo", "Subtype", "AsText", "AnonymousTypes",
        "JsonLike", "Adopt", "Bypass", "AddBinder", "AddAction", "AddTypes", "Model", "Errors", "WriteToString",
        "Redact", "Style", "AllowRawResponse", "WithContract", "WithXmlSerializer", "WithDataContract",
    ];

    /// <summary>Invocations of Wirefit's methods, and each creation or <c>typeof</c> of its <c>ViewRules</c>.</summary>
    public static List<IOperation> In(SourceCode code, CancellationToken cancellationToken) =>
    [
        .. code.Compilation.SyntaxTrees
            .SelectMany(tree => tree.GetRoot(cancellationToken).DescendantNodes())
            .Where(MayBeOne)
            .Select(code.OperationOf)
            .OfType<IOperation>()
            .Where(operation => operation is not IInvocationOperation call || call.TargetMethod.IsWirefit()),
    ];

    private static bool MayBeOne(SyntaxNode node) => node switch
    {
        InvocationExpressionSyntax call => MayBeOne(call.Expression, NameOf(call.Expression)),
        ObjectCreationExpressionSyntax creation => IsRules(creation.Type),
        ImplicitObjectCreationExpressionSyntax { Parent.Parent.Parent: VariableDeclarationSyntax variable } =>
            IsRules(variable.Type),
        TypeOfExpressionSyntax reflection => IsRules(reflection.Type),
        _ => false,
    };

    private static bool MayBeOne(ExpressionSyntax method, SimpleNameSyntax? name) =>
        Names.Contains(name?.Identifier.ValueText ?? "")
        || name is GenericNameSyntax { Identifier.ValueText: "Read" }
        || (method is MemberAccessExpressionSyntax access && NameOf(access.Expression)?.Identifier.Text == "Reply");

    private static bool IsRules(TypeSyntax type) => NameOf(type)?.Identifier.ValueText == "ViewRules";

    private static SimpleNameSyntax? NameOf(ExpressionSyntax expression) => expression switch
    {
        MemberAccessExpressionSyntax access => access.Name,
        MemberBindingExpressionSyntax binding => binding.Name,
        QualifiedNameSyntax qualified => qualified.Right,
        _ => expression as SimpleNameSyntax,
    };
}
