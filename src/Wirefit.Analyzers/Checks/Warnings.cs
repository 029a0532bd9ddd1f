using System.Collections.Immutable;

namespace Wirefit.Analyzers;

/// <summary>The warnings, and what each passes on to its fix.</summary>
internal static class Warnings
{
    /// <summary>The key of the views that a fix may use, one on each line.</summary>
    public const string Views = nameof(Views);

    /// <summary>The key of the view that a fix may give the member's type.</summary>
    public const string TypeView = nameof(TypeView);

    /// <summary>The key of an attribute that a fix may remove.</summary>
    public const string Removable = nameof(Removable);

    /// <summary>The key of the name that a fix may give a member on the wire.</summary>
    public const string WireName = nameof(WireName);

    private const string Category = "Wirefit";

    public static readonly DiagnosticDescriptor NoRule = new(
        "WIRE001",
        "A member has no view rule",
        "No view rule covers {0}, so it cannot be sent. {1}.",
        Category,
        DiagnosticSeverity.Warning,
        isEnabledByDefault: true);

    public static readonly DiagnosticDescriptor UnknownView = new(
        "WIRE002",
        "A view does not exist",
        "The view '{0}' does not exist. Use one of {1}, or add it to Views(...).",
        Category,
        DiagnosticSeverity.Warning,
        isEnabledByDefault: true);

    public static readonly DiagnosticDescriptor NotObeyed = new(
        "WIRE003",
        "Another serializer's attribute is not obeyed",
        "[{0}] on {1} will not be obeyed. {2}.",
        Category,
        DiagnosticSeverity.Warning,
        isEnabledByDefault: true);

    public static readonly DiagnosticDescriptor Leak = new(
        "WIRE004",
        "A visible member is computed from a hidden one",
        "{0} is computed from {1}, which {2}. Give it as strict a rule, or suppress this if it may tell that much.",
        Category,
        DiagnosticSeverity.Warning,
        isEnabledByDefault: true);

    public static readonly DiagnosticDescriptor NoEffect = new(
        "WIRE005",
        "A Wirefit attribute has no effect",
        "[{0}] on {1} will not be obeyed. {2}.",
        Category,
        DiagnosticSeverity.Warning,
        isEnabledByDefault: true);

    public static ImmutableDictionary<string, string?> Offer(string key, IEnumerable<string> values) =>
        ImmutableDictionary<string, string?>.Empty.Add(key, string.Join("\n", values));

    public static string[] Offered(this Diagnostic diagnostic, string key) =>
        diagnostic.Properties.TryGetValue(key, out var text) && text is { Length: > 0 } ? text.Split('\n') : [];
}
