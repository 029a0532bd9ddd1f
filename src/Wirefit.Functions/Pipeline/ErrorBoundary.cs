namespace Wirefit.Functions;

/// <summary>Answers any failure of a request, even one of the route's own error shape.</summary>
internal sealed class ErrorBoundary(ProblemMapper mapper, ProblemWriter writer, FailureLog log)
{
    /// <summary>Whether the exception is Wirefit's own, or one that the app has mapped.</summary>
    public bool Knows(Exception exception) => mapper.Knows(exception);

    public Response Answer(Exception exception, Invocation invocation)
    {
        var correlationId = invocation.CorrelationId;
        var problem = mapper.Map(exception, invocation.Function, correlationId) with { CorrelationId = correlationId };
        try
        {
            return writer.Write(problem, invocation.Policy, invocation.Negotiated);
        }
        catch (Exception failure)
        {
            // The app's error shape, or a header that it set, is itself at fault.
            log.Write(failure, invocation.Function.FunctionDefinition.Name, correlationId);
            var unexpected = ProblemMapper.InternalError with { CorrelationId = correlationId };
            return writer.WriteStandard(unexpected, invocation.Negotiated);
        }
    }
}
