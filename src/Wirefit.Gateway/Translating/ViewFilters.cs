using System.Collections.Concurrent;

namespace Wirefit.Gateway;

/// <summary>What passes in one direction, for any view or union of audiences.</summary>
/// <param name="stated">The paths that the settings name for each view and audience.</param>
/// <param name="views">Tells which of those a view includes.</param>
internal sealed class ViewFilters(IReadOnlyList<(string View, string[] Paths)> stated, Lazy<WireSerializer> views)
{
    // Keyed by the views that the app's own policies give.
    private readonly ConcurrentDictionary<string, MemberFilter> _filters = [];

    public MemberFilter this[string view] => _filters.GetOrAdd(view, Create);

    private MemberFilter Create(string view) =>
        new([.. stated.Where(item => views.Value.Includes(view, item.View)).SelectMany(item => item.Paths)]);
}
