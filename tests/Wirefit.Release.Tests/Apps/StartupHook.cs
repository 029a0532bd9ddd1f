using Wirefit.Release.Tests;

/// <summary>
/// Runs in a worker before its <c>Main</c>, so that the app needs no switch for tests.
/// The runtime looks for this name, outside any namespace.
/// </summary>
internal static class StartupHook
{
    public const string Setting = "DOTNET_STARTUP_HOOKS";

    public static string Assembly => typeof(StartupHook).Assembly.Location;

    public static void Initialize()
    {
        RecordedReport.AnswerIfAsked();
        FixedClock.InstallIfAsked();
    }
}
