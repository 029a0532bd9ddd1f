using Wirefit.LocalHost.Logging;

namespace Wirefit.LocalHost.Apps;

/// <summary>Turns the path that the user gave into a folder that holds a built Function app.</summary>
internal static class AppLocator
{
    public static async Task<string> FindOutputAsync(string path, HostLog log, CancellationToken cancellationToken)
    {
        if (!Path.Exists(path))
        {
            throw new LocalHostException($"'{path}' does not exist. Give a project folder or a build output folder.");
        }

        path = Path.GetFullPath(path);
        if (HoldsApp(path))
        {
            return path;
        }

        var project = FindProject(path);
        log.Information($"Building {Path.GetFileName(project)}");
        var output = await ProjectBuilder.BuildAsync(project, cancellationToken);
        return HoldsApp(output)
            ? output
            : throw new LocalHostException(
                $"'{project}' is not a .NET isolated Function app: its build wrote no {WorkerCommand.FileName}. " +
                "A Function app references Microsoft.Azure.Functions.Worker.Sdk.");
    }

    private static bool HoldsApp(string folder) => File.Exists(Path.Combine(folder, WorkerCommand.FileName));

    private static string FindProject(string path)
    {
        string[] files = File.Exists(path) ? [path] : Directory.GetFiles(path);
        return files.Where(IsProject).Order(StringComparer.Ordinal).ToArray() switch
        {
            [var project] => project,
            [] => throw new LocalHostException(
                $"'{path}' holds no project file and no built Function app ({WorkerCommand.FileName} is missing)."),
            var several => throw new LocalHostException(
                $"'{path}' holds several projects: {string.Join(", ", several.Select(Path.GetFileName))}. Give the path of one."),
        };
    }

    private static bool IsProject(string file) => Path.GetExtension(file).ToUpperInvariant() is ".CSPROJ" or ".FSPROJ" or ".VBPROJ";
}
