namespace Wirefit.Functions;

/// <summary>The app's actions. Inject it.</summary>
public sealed class ActionCatalog
{
    private readonly RouteTable _routes;
    private readonly WireSerializer _serializer;
    private readonly Authorizer _authorizer;

    internal ActionCatalog(RouteTable routes, WireSerializer serializer, Authorizer authorizer)
    {
        _authorizer = authorizer;
        _routes = routes;
        _serializer = serializer;
    }

    /// <summary>The actions' names.</summary>
    public IEnumerable<string> Names => _routes.Actions.Keys;

    /// <summary>Checks that a call is well-formed, and grants nothing that <paramref name="grantor"/> would not get by running the action themselves.</summary>
    /// <exception cref="ProblemException">400 for an unknown action or view or a wrong value; 401 or 403 for an action or view that the grantor lacks.</exception>
    public void CheckGrant(ActionCall call, RequestContext grantor)
    {
        var route = _routes.Actions.GetValueOrDefault(call.Name) ?? throw Invalid("action", $"Expected one of {string.Join(", ", Names)}.");
        if (!_serializer.HasView(call.View))
        {
            var views = _serializer.Views.Concat(_serializer.Audiences);
            throw Invalid("view", $"Expected one of {string.Join(", ", views)}.");
        }

        var policy = route.Policies.Select(grantor);
        if (_authorizer.Refusal(policy, grantor.Caller) is { } refusal)
        {
            throw new ProblemException(refusal);
        }

        if (!_serializer.Includes(policy.Options.View, call.View))
        {
            throw new ProblemException(Problem.Forbidden($"You have only the view '{policy.Options.View}' of this action, and cannot grant more."));
        }

        var parameters = route.Inputs.Values;
        if (call.Values.Keys.Any(name => !parameters.ContainsKey(name)) || call.Values.Keys.Distinct(StringComparer.OrdinalIgnoreCase).Count() < call.Values.Count)
        {
            throw Invalid("values", parameters.Count == 0 ? "The action takes no values." : $"The action takes {string.Join(", ", parameters.Keys)}, each once.");
        }

        foreach (var (name, parameter) in parameters)
        {
            try
            {
                _ = parameter.From(call.Values.FirstOrDefault(value => value.Key.Equals(name, StringComparison.OrdinalIgnoreCase)).Value, policy.Options);
            }
            catch (Exception exception) when (((exception as InputException)?.Errors ?? (exception as ProblemException)?.Problem.Errors) is [var error, ..])
            {
                throw Invalid($"values.{name}", error.Message);
            }
        }
    }

    private static ProblemException Invalid(string path, string message) => new(Problem.ValidationFailed(new InputError(path, message)));
}
