namespace Wirefit.Gateway;

/// <summary>The upstream failed. The message is for the log, and holds no URL or value; the caller is told less.</summary>
internal sealed class UpstreamException(Problem problem, string cause) : ProblemException(problem)
{
    public override string Message => cause;

    public static UpstreamException Failed(string cause) => new(new Problem(502, "bad_gateway", "The server behind this route gave no usable answer."), cause);

    public static UpstreamException TimedOut() => new(new Problem(504, "gateway_timeout", "The server behind this route did not answer in time."), "The upstream timed out.");
}
