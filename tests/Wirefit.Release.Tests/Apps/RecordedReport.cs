namespace Wirefit.Release.Tests;

/// <summary>Has a worker answer <c>wirefit audit</c> with what a released app wrote, whatever its own routes.</summary>
internal static class RecordedReport
{
    public const string Setting = "RELEASE_TESTS_REPORT";

    public static void AnswerIfAsked()
    {
        if (Environment.GetEnvironmentVariable(Setting) is { } report)
        {
            // Apps on released packages know the variable by this name.
            File.Copy(report, Environment.GetEnvironmentVariable("WIREFIT_AUDIT_OUTPUT"));
            Environment.Exit(0);
        }
    }
}
