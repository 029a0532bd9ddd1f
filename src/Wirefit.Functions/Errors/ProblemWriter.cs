namespace Wirefit.Functions;

/// <summary>Turns any failure into a response, in the route's own error shape or else the standard one.</summary>
internal sealed class ProblemWriter(WireSerializer serializer, ProblemMapper mapper, CallerResolver callers)
{
    public Response Write(Exception exception, Invocation invocation)
    {
        var problem = mapper.Map(exception, invocation);
        try
        {
            return Write(problem, invocation, invocation.Policy.Settings.Errors);
        }
        catch (Exception failure)
        {
            // The app's error shape, or a header that it set, is itself at fault.
            mapper.Log(failure, invocation);
            return Write(ProblemMapper.InternalError, invocation, shape: null);
        }
    }

    private Response Write(Problem problem, Invocation invocation, ErrorShape? shape)
    {
        problem = problem with { CorrelationId = invocation.CorrelationId };
        var response = invocation.StartResponse(problem.Status);
        response.ErrorCode = problem.Code;
        response.Set("Cache-Control", "no-store");
        if (problem.Status == 401)
        {
            response.Set("WWW-Authenticate", callers.Challenge);
        }

        foreach (var (name, value) in problem.Headers)
        {
            response.Set(name, value);
        }

        var choice = invocation.Choice ?? Choice.Of(invocation.Policy.Offers[0]);
        if (shape is not null)
        {
            serializer.Write(shape.Describe(problem), shape.Type, choice.Format, invocation.Policy.ErrorOptions, response.Body);
            response.Set("Content-Type", choice.ContentType(serializer.GetShape(shape.Type)));
        }
        else if (invocation.Choice is { Offer.IsXml: true })
        {
            ProblemDocument.WriteXml(problem, response.Body);
            response.Set("Content-Type", "application/problem+xml; charset=utf-8");
        }
        else
        {
            ProblemDocument.WriteJson(problem, response.Body);
            response.Set("Content-Type", "application/problem+json; charset=utf-8");
        }

        return response;
    }
}
