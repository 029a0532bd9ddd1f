namespace Wirefit.Cli.Failures;

/// <summary>The exit codes that every command shares.</summary>
internal static class ExitCode
{
    public const int Success = 0;

    /// <summary>Bad input, or a difference found by a command that compares.</summary>
    public const int Failure = 1;

    public const int WrongUsage = 2;
}
