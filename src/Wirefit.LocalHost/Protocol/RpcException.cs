namespace Wirefit.LocalHost.Protocol;

internal sealed partial class RpcException
{
    public string Headline => Type.Length == 0 ? Message : $"{Type}: {Message}";

    /// <summary>The exception with its stack. Outside user code, the worker has already put that in the message.</summary>
    public string Describe() => Message.Contains(StackTrace, StringComparison.Ordinal) ? Headline : Headline + Environment.NewLine + StackTrace;
}
