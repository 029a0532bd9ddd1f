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
        if (invocation.Http.AspNetCore?.Response is { } live)
        {
            // Only then has the function, and any middleware, set all that it will. An HttpResponseData
            // puts other headers in the place of these, and has copied them back by then.
            var headers = new LiveHeaders(live.Headers);
            live.OnStarting(() =>
            {
                Complete(headers, invocation, route);
                return Task.CompletedTask;
            });
        }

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
