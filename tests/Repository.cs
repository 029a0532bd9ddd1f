using System.Diagnostics;
using System.Reflection;

namespace Wirefit;

/// <summary>Finds the checkout's files, its build outputs and the machine's tools from a running test.</summary>
internal static class Repository
{
    private static readonly Assembly Tests = typeof(Repository).Assembly;

    public static string Root { get; } =
        Tests.GetCustomAttributes<AssemblyMetadataAttribute>().Single(item => item.Key == "RepositoryRoot").Value;

    public static string Configuration => Tests.GetCustomAttribute<AssemblyConfigurationAttribute>().Configuration;

    /// <summary>The build output of a project folder such as <c>src/Wirefit.Backend</c>.</summary>
    public static string Output(string project) =>
        Path.Combine(Root, project, "bin", Configuration, project == "src/Wirefit.Analyzers" ? "netstandard2.0" : "net10.0");

    /// <summary>The path of a program on PATH, or null.</summary>
    public static string FindTool(string name) => Environment.GetEnvironmentVariable("PATH").Split(Path.PathSeparator)
        .Select(folder => Path.Combine(folder, OperatingSystem.IsWindows() ? $"{name}.{(name == "npm" ? "cmd" : "exe")}" : name)).FirstOrDefault(File.Exists);

    /// <summary>Skips a test that this machine cannot run. In CI it fails instead, so that nothing goes untested unnoticed.</summary>
    public static void Require(bool isAvailable, string reason)
    {
        Assert.False(!isAvailable && Environment.GetEnvironmentVariable("CI") == "true", reason);
        Assert.SkipUnless(isAvailable, reason);
    }

    /// <summary>Runs a program to its end.</summary>
    public static async Task<(int Code, string Output, string Error)> RunAsync(ProcessStartInfo start)
    {
        (start.RedirectStandardOutput, start.RedirectStandardError) = (true, true);
        using var process = Process.Start(start);
        var printed = await Task.WhenAll(process.StandardOutput.ReadToEndAsync(), process.StandardError.ReadToEndAsync());
        await process.WaitForExitAsync();
        return (process.ExitCode, printed[0], printed[1]);
    }

    /// <summary>A path in the folder of outside samples. Skips the test when that folder is not there.</summary>
    public static string Shared(string path)
    {
        var folder = Environment.GetEnvironmentVariable("WIREFIT_SHARED");
        Assert.SkipWhen(string.IsNullOrEmpty(folder), "WIREFIT_SHARED does not name a folder of outside samples.");
        return Path.Combine(folder, path);
    }
}
