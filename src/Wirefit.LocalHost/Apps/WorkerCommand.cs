using Wirefit.LocalHost.Processes;

namespace Wirefit.LocalHost.Apps;

/// <summary>The command that starts the app, as the Functions SDK recorded it at build time.</summary>
internal sealed record WorkerCommand(string Executable, IReadOnlyList<string> Arguments)
{
    public const string FileName = "worker.config.json";

    public static WorkerCommand Read(string folder)
    {
        var path = Path.Combine(folder, FileName);
        return JsonFile.Read<Content>(path)?.Description switch
        {
            { DefaultExecutablePath: "dotnet", DefaultWorkerPath: { } assembly } => new(ChildProcess.Dotnet, [Path.Combine(folder, assembly)]),

            // A self-contained app is its own executable.
            { DefaultExecutablePath: { } program } => new(Path.Combine(folder, program.Replace("{WorkerRoot}", "", StringComparison.Ordinal)), []),
            _ => throw new LocalHostException($"'{path}' does not say how to start the app. Build the app again."),
        };
    }

    private sealed record Content(DescriptionSection? Description);

    private sealed record DescriptionSection(string? DefaultExecutablePath, string? DefaultWorkerPath);
}
