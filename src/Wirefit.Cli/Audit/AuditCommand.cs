using System.CommandLine;
using Wirefit.Cli.Failures;
using Wirefit.LocalHost;

namespace Wirefit.Cli.Audit;

/// <summary><c>wirefit audit</c>: what each route shows and accepts, and whether that has changed.</summary>
internal static class AuditCommand
{
    public static Command Create()
    {
        var path = new Argument<string>("path") { Description = "A project folder, which is built first, or a build output folder." };
        var json = new Option<bool>("--json") { Description = "Print JSON." };
        var check = new Option<string>("--check") { Description = "Compare with an earlier output, and fail if exposure has changed.", HelpName = "file" };
        var command = new Command("audit", "Print which members each route shows and accepts, for each view.") { path, json, check };
        command.SetAction(async (parsed, stop) =>
        {
            var (output, file) = (parsed.InvocationConfiguration.Output, parsed.GetValue(check));
            try
            {
                var committed = file is null ? null : AuditText.Load(file);
                var report = await AskAsync(parsed.GetRequiredValue(path), stop);
                if (committed is null)
                {
                    await output.WriteAsync(parsed.GetValue(json) ? report.ToJson() : AuditText.Write(report));
                    return ExitCode.Success;
                }

                var changes = AuditChanges.Between(committed, AuditText.Write(report));
                changes.ForEach(output.WriteLine);
                await output.WriteLineAsync(changes.Count == 0 ? $"Exposure is as {file} says." : $"Exposure has changed. If that is meant, replace {file} with the output of wirefit audit.");
                return changes.Count == 0 ? ExitCode.Success : ExitCode.Failure;
            }
            catch (Exception exception) when (exception is LocalHostException or IOException or UnauthorizedAccessException or InvalidDataException)
            {
                await parsed.InvocationConfiguration.Error.WriteLineAsync(exception.Message);
                return ExitCode.Failure;
            }
        });
        return command;
    }

    /// <summary>Only the app itself knows its policies. Asked this way it writes them down and exits, which the host takes for a failed start.</summary>
    private static async Task<AuditReport> AskAsync(string path, CancellationToken stop)
    {
        var folder = Directory.CreateTempSubdirectory("wirefit-");
        var file = Path.Combine(folder.FullName, "audit.json");
        try
        {
            await using var host = await LocalFunctionHost.StartAsync(new LocalHostOptions(path) { Settings = { ["WIREFIT_AUDIT_OUTPUT"] = file } }, stop);
            throw new InvalidDataException($"{path}: The app does not call UseWirefit, so no view applies to any of its routes.");
        }
        catch (LocalHostException) when (File.Exists(file))
        {
            return AuditReport.Parse(await File.ReadAllTextAsync(file, stop), path);
        }
        finally
        {
            folder.Delete(recursive: true);
        }
    }
}
