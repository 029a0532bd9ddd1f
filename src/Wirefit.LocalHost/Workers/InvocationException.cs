namespace Wirefit.LocalHost.Workers;

/// <summary>An invocation gave no result: the function threw or timed out, or its worker went away.</summary>
internal sealed class InvocationException(string message) : Exception(message);
