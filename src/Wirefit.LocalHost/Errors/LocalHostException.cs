namespace Wirefit.LocalHost;

/// <summary>The local host could not run the app. The message is written for the app's developer.</summary>
/// <param name="message">What went wrong, with the compiler's or the worker's output where there is any.</param>
/// <param name="innerException">The underlying failure, if any.</param>
public sealed class LocalHostException(string message, Exception? innerException = null) : Exception(message, innerException);
