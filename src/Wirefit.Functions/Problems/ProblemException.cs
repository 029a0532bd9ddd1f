namespace Wirefit.Functions;

/// <summary>Ends an invocation with a problem, from a function, a filter or anything that they call.</summary>
/// <param name="problem">What the caller is told.</param>
public class ProblemException(Problem problem) : Exception(problem.Detail)
{
    /// <summary>What the caller is told.</summary>
    public Problem Problem { get; } = problem;
}
