using System.CommandLine;
using Wirefit.Serialization;

namespace Wirefit.Cli.Failures;

/// <summary>Turns a file that cannot be used into a message and an exit code, with no stack trace.</summary>
internal static class BadInput
{
    public static int Report(ParseResult parsed, Func<int> command)
    {
        try
        {
            return command();
        }
        catch (Exception exception) when (IsUsersToMend(exception))
        {
            parsed.InvocationConfiguration.Error.WriteLine(exception.Message);
            return ExitCode.Failure;
        }
    }

    private static bool IsUsersToMend(Exception exception) =>
        exception is ContractException or IOException or UnauthorizedAccessException or InvalidDataException;
}
