using System.Collections.Immutable;
using System.Composition;
using Microsoft.CodeAnalysis.CodeActions;
using Microsoft.CodeAnalysis.CodeFixes;

namespace Wirefit.Analyzers;

/// <summary>Offers the fixes for what <see cref="ModelAnalyzer"/> reports.</summary>
[ExportCodeFixProvider(LanguageNames.CSharp), Shared]
public sealed class ModelFixes : CodeFixProvider
{
    /// <inheritdoc/>
    public override ImmutableArray<string> FixableDiagnosticIds { get; } =
        [Warnings.NoRule.Id, Warnings.UnknownView.Id, Warnings.NotObeyed.Id, Warnings.Leak.Id, Warnings.NoEffect.Id];

    /// <inheritdoc/>
    public override FixAllProvider GetFixAllProvider() => WellKnownFixAllProviders.BatchFixer;

    /// <inheritdoc/>
    public override async Task RegisterCodeFixesAsync(CodeFixContext context)
    {
        var root = (await context.Document.GetSyntaxRootAsync(context.CancellationToken).ConfigureAwait(false))!;
        foreach (var diagnostic in context.Diagnostics)
        {
            var node = root.FindNode(diagnostic.Location.SourceSpan, getInnermostNodeForTie: true);
            foreach (var fix in FixesFor(diagnostic, context.Document, root, node))
            {
                context.RegisterCodeFix(fix, diagnostic);
            }
        }
    }

    private static IEnumerable<CodeAction> FixesFor(
        Diagnostic found, Document document, SyntaxNode root, SyntaxNode node)
    {
        var views = found.Offered(Warnings.Views);
        if (found.Id == Warnings.NoRule.Id)
        {
            // No views are offered where the members are declared in another assembly.
            return views.Length == 0 ? [] : AddRule(document, node, views, found.Offered(Warnings.TypeView));
        }

        if (found.Id == Warnings.Leak.Id)
        {
            var hide = Add("Add [Hidden]", document, node, AttributeRules.Hidden);
            var narrow = Add($"Add {Spell(views)}", document, node, AttributeRules.Visible, views);
            return views.Length == 0 ? [hide] : [narrow, hide];
        }

        if (found.Id == Warnings.UnknownView.Id)
        {
            return node is LiteralExpressionSyntax ? views.Select(view => Rename(document, root, node, view)) : [];
        }

        return node is AttributeSyntax attribute ? Replace(found, document, attribute) : [];
    }

    // Hiding comes first, so that a tool which takes the first fix exposes nothing.
    private static IEnumerable<CodeAction> AddRule(
        Document document, SyntaxNode member, string[] views, string[] ofType)
    {
        var type = member.FirstAncestorOrSelf<TypeDeclarationSyntax>()!;
        return
        [
            Add("Add [Hidden]", document, member, AttributeRules.Hidden),
            .. views.Select(view => Add($"Add {Spell(view)}", document, member, AttributeRules.Visible, view)),
            .. ofType.Select(
                view => Add($"Add {Spell(view)} to the type", document, type, AttributeRules.Visible, view)),
        ];
    }

    private static IEnumerable<CodeAction> Replace(Diagnostic found, Document document, AttributeSyntax attribute)
    {
        if (found.Id == Warnings.NotObeyed.Id)
        {
            var declaration = attribute.Parent!.Parent!;
            return found.Offered(Warnings.WireName)
                .Select(
                    name => Add("Add [WireName] with that name", document, declaration, AttributeRules.WireName, name));
        }

        const string Title = "Remove the attribute";
        return found.Offered(Warnings.Removable)
            .Select(
                _ => CodeAction.Create(Title, stop => AttributeEdits.RemoveAsync(document, attribute, stop), Title));
    }

    private static CodeAction Rename(Document document, SyntaxNode root, SyntaxNode name, string view)
    {
        var literal = SyntaxFactory.LiteralExpression(SyntaxKind.StringLiteralExpression, SyntaxFactory.Literal(view));
        var title = $"Use the view '{view}'";
        var changed = document.WithSyntaxRoot(root.ReplaceNode(name, literal.WithTriviaFrom(name)));
        return CodeAction.Create(title, _ => Task.FromResult(changed), title);
    }

    private static CodeAction Add(
        string title, Document document, SyntaxNode node, string attribute, params string[] arguments) =>
        CodeAction.Create(title, stop => AttributeEdits.AddAsync(document, node, attribute, arguments, stop), title);

    private static string Spell(params string[] views) =>
        $"[Visible({string.Join(", ", views.Select(view => $"\"{view}\""))})]";
}
