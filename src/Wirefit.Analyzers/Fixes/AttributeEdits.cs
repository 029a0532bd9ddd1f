using Microsoft.CodeAnalysis.Editing;
using Microsoft.CodeAnalysis.Simplification;

namespace Wirefit.Analyzers;

/// <summary>Adds and removes Wirefit's attributes, with the <c>using</c> that they need.</summary>
internal static class AttributeEdits
{
    /// <summary>Adds an attribute. A declaration's own <c>[Visible]</c> gives way to a new rule.</summary>
    public static async Task<Document> AddAsync(
        Document document,
        SyntaxNode declaration,
        string attribute,
        string[] arguments,
        CancellationToken cancellationToken)
    {
        var editor = await DocumentEditor.CreateAsync(document, cancellationToken).ConfigureAwait(false);
        var generator = editor.Generator;
        var type = editor.SemanticModel.Compilation.GetTypeByMetadataName(attribute)!;
        var isInScope = editor.SemanticModel.LookupNamespacesAndTypes(declaration.SpanStart, name: type.Name).Any();
        var name = generator.TypeExpression(type);
        name = isInScope ? name : name.WithAdditionalAnnotations(Simplifier.AddImportsAnnotation);
        var values = arguments.Length == 0 ? null : arguments.Select(generator.LiteralExpression);
        var list = (AttributeListSyntax)generator.Attribute(name, values);

        var outdated = attribute == AttributeRules.WireName ? null : FindVisible(declaration, editor.SemanticModel);
        if (outdated is not null)
        {
            editor.ReplaceNode(outdated, list.Attributes[0].WithTriviaFrom(outdated));
        }
        else if (declaration is ParameterSyntax parameter)
        {
            editor.ReplaceNode(parameter, AddToProperty(parameter, list));
        }
        else
        {
            editor.ReplaceNode(declaration, (node, edits) => edits.AddAttributes(node, list));
        }

        return editor.GetChangedDocument();
    }

    public static async Task<Document> RemoveAsync(
        Document document, AttributeSyntax attribute, CancellationToken cancellationToken)
    {
        var root = (await document.GetSyntaxRootAsync(cancellationToken).ConfigureAwait(false))!;
        var list = (AttributeListSyntax)attribute.Parent!;
        if (list.Attributes.Count > 1)
        {
            var shorter = list.WithAttributes(list.Attributes.Remove(attribute));
            return document.WithSyntaxRoot(root.ReplaceNode(list, shorter));
        }

        // The comments and the indentation before the first list belong to the declaration.
        var declaration = list.Parent!;
        var without = declaration.RemoveNode(list, SyntaxRemoveOptions.KeepNoTrivia)!
            .WithLeadingTrivia(declaration.GetLeadingTrivia());
        return document.WithSyntaxRoot(root.ReplaceNode(declaration, without));
    }

    private static ParameterSyntax AddToProperty(ParameterSyntax parameter, AttributeListSyntax list)
    {
        var target = SyntaxFactory.AttributeTargetSpecifier(SyntaxFactory.Token(SyntaxKind.PropertyKeyword));
        var bare = parameter.WithoutLeadingTrivia();
        var added = list.WithTarget(target).WithTrailingTrivia(SyntaxFactory.Space);
        return bare.WithAttributeLists(bare.AttributeLists.Insert(0, added))
            .WithLeadingTrivia(parameter.GetLeadingTrivia());
    }

    private static AttributeSyntax? FindVisible(SyntaxNode declaration, SemanticModel model) => declaration.ChildNodes()
        .OfType<AttributeListSyntax>()
        .SelectMany(list => list.Attributes)
        .FirstOrDefault(attribute => model.GetTypeInfo(attribute).Type.Is(AttributeRules.Visible));
}
