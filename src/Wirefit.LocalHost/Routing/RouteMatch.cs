using Wirefit.LocalHost.Indexing;

namespace Wirefit.LocalHost.Routing;

/// <summary>The function for a request, and a value for every parameter of its route: null where it is absent.</summary>
internal sealed record RouteMatch(IndexedFunction Function, IReadOnlyDictionary<string, string?> Values);
