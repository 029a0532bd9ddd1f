using System.Text;
using Microsoft.AspNetCore.Http;
using Microsoft.Extensions.Logging;

namespace Wirefit.Functions;

/// <summary>Carries on a failure that has been mapped and logged already.</summary>
internal sealed class MappedException(Problem problem) : ProblemException(problem);

/// <summary>Decides what a caller is told of an exception, and what the log is.</summary>
internal sealed partial class ProblemMapper(WirefitApp app, ILogger<ProblemMapper> log)
{
    public static Problem InternalError { get; } = new(500, "internal_error", "The server failed. Its log has the cause, under this correlation id.");

    public Problem Map(Exception exception, Invocation invocation)
    {
        if (exception is MappedException mapped)
        {
            return mapped.Problem;
        }

        // The worker's reflection executor wraps what an async function throws.
        while (exception is AggregateException { InnerExceptions: [var only] })
        {
            exception = only;
        }

        if (exception is OperationCanceledException && invocation.Function.CancellationToken.IsCancellationRequested)
        {
            return Problem.Unavailable("The request was cancelled.", TimeSpan.FromSeconds(1));
        }

        Problem problem;
        try
        {
            problem = Find(exception);
        }
        catch (Exception failure)
        {
            Log(failure, invocation);
            problem = InternalError;
        }

        if (problem.Status >= 500)
        {
            Log(exception, invocation);
        }

        return problem;
    }

    /// <summary>Logs types and stacks. The exception itself is kept from the logger, whose providers would print its message.</summary>
    public void Log(Exception exception, Invocation invocation)
    {
        var text = new StringBuilder();
        var logsMessage = false;
        for (var current = exception; current is not null; current = current.InnerException)
        {
            logsMessage |= app.LoggedExceptions.Exists(type => type.IsInstanceOfType(current));
            text.Append(current == exception ? "" : "Caused by ").Append(current.GetType().FullName).Append(": ")
                .AppendLine(logsMessage ? current.Message : "(message withheld; see app.LogMessagesOf)")
                .AppendLine(current.StackTrace);
        }

        LogFailure(log, invocation.Function.FunctionDefinition.Name, invocation.CorrelationId, text.ToString().TrimEnd());
    }

    private Problem Find(Exception exception)
    {
        for (var type = exception.GetType(); type is not null; type = type.BaseType)
        {
            if (app.ExceptionMap.TryGetValue(type, out var map))
            {
                return map(exception) is { Status: >= 400 and <= 599 } problem ? problem : InternalError;
            }

            // Checked on the way up, so that a mapping for Exception does not swallow these.
            if (type == typeof(ProblemException) || type == typeof(InputException) || type == typeof(BadHttpRequestException))
            {
                break;
            }
        }

        return exception switch
        {
            ProblemException { Problem.Status: >= 400 and <= 599 } known => known.Problem,
            InputException { Failure: InputFailure.Invalid } input => Problem.ValidationFailed(input.Errors),
            InputException { Failure: InputFailure.TooLarge } input => Problem.PayloadTooLarge("The request is too large.") with { Errors = input.Errors },
            InputException { Failure: InputFailure.UnsupportedEncoding } input => BodyReader.Unsupported("The body's charset is not supported.") with { Errors = input.Errors },
            InputException input => Problem.BadRequest(input.Errors),
            BadHttpRequestException { StatusCode: 413 } => Problem.PayloadTooLarge("The request is too large."),
            BadHttpRequestException => Problem.BadRequest(new InputError(InputPath.Root, "The body could not be read to its end.")),
            _ => InternalError,
        };
    }

    [LoggerMessage(LogLevel.Error, "{Function} failed, correlation id {CorrelationId}. {Failure}")]
    private static partial void LogFailure(ILogger log, string function, string correlationId, string failure);
}
