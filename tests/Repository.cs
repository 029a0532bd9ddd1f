using System.Reflection;

namespace Wirefit;

/// <summary>Finds the checkout's files and build outputs from a running test.</summary>
internal static class Repository
{
    private static readonly Assembly Tests = typeof(Repository).Assembly;

    public static string Root { get; } =
        Tests.GetCustomAttributes<AssemblyMetadataAttribute>().Single(item => item.Key == "RepositoryRoot").Value;

    /// <summary>The build output of a project folder such as <c>src/Wirefit.Backend</c>.</summary>
    public static string Output(string project) =>
        Path.Combine(Root, project, "bin", Tests.GetCustomAttribute<AssemblyConfigurationAttribute>().Configuration, "net10.0");

    /// <summary>A path in the folder of outside samples. Skips the test when that folder is not there.</summary>
    public static string Shared(string path)
    {
        var folder = Environment.GetEnvironmentVariable("WIREFIT_SHARED");
        Assert.SkipWhen(string.IsNullOrEmpty(folder), "WIREFIT_SHARED does not name a folder of outside samples.");
        return Path.Combine(folder, path);
    }
}
