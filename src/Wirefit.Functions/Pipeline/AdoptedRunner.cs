namespace Wirefit.Functions;

/// <summary>What an adopted function needs around it: the view on what it writes itself, and caches told of that.</summary>
internal sealed class AdoptedRunner(
    WireSerializer serializer, AppSerializers app, CallerStage callers, ResponseFactory responses)
{
    public OwnResponse Begin(Invocation invocation, FunctionRoute route)
    {
        var policy = invocation.Policy;
        var format = policy.FollowsApp ? app.Worker : policy.Json;
        var viewed = new ViewSerializer(serializer, format, FindOptions, throwsAsJson: app.Worker is not null);
        invocation.Http.BeforeFirstByte(headers => Complete(headers, invocation, route));
        return new OwnResponse(invocation.Http, viewed, policy.Settings.AllowsRawResponse);

        WireOptions FindOptions()
        {
            callers.IdentifyLate(invocation, route);
            return invocation.Options;
        }
    }

    public void Complete(IResponseHeaders headers, Invocation invocation, FunctionRoute route)
    {
        if (route.Policies.DependsOnRequest)
        {
            headers.Merge("Vary", responses.Vary);
        }

        invocation.Complete(headers);
    }
}
