namespace Wirefit.Gateway;

/// <summary>The members that an error contract can bind.</summary>
[Visible(ViewRules.AllViews)]
internal sealed record GatewayError(int Status, string Code, string Title, string Message, string CorrelationId)
{
    public static GatewayError Of(Problem problem) =>
        new(problem.Status, problem.Code, problem.Title, string.Join(' ', problem.Errors.Select(error => $"{error.Path}: {error.Message}").Prepend(problem.Detail)), problem.CorrelationId);
}
