using System.CommandLine;
using Wirefit.Serialization;

namespace Wirefit.Cli.Contracts;

/// <summary>What the commands that read files share: their limits, how they open files, and how they report bad input.</summary>
internal static class ContractCommands
{
    /// <summary>Wider than a route's, because the files are the user's own.</summary>
    public static WireLimits Limits { get; } = new() { MaxInputBytes = 64 * 1024 * 1024, MaxItems = 10_000_000, MaxValues = int.MaxValue, MaxDepth = 128 };

    public static Option<string> ContractOption() => new("--contract") { Description = "The contract file.", Required = true };

    public static Argument<string[]> SamplesArgument() => new("sample") { Description = "XML files, folders of them, or patterns such as samples/*.xml.", Arity = ArgumentArity.OneOrMore };

    /// <summary>Windows shells pass patterns on as they are.</summary>
    public static List<string> Expand(IEnumerable<string> paths) => [.. paths.SelectMany(path =>
    {
        var (folder, pattern) = Directory.Exists(path) ? (path, "*.xml") : (Path.GetDirectoryName(path) is { Length: > 0 } parent ? parent : ".", Path.GetFileName(path));
        return !pattern.AsSpan().ContainsAny('*', '?') ? [path]
            : Directory.GetFiles(folder, pattern, new EnumerationOptions { MatchCasing = MatchCasing.CaseInsensitive }) is [_, ..] found ? found.Order(StringComparer.Ordinal).ToArray()
            : throw new FileNotFoundException($"{path}: There is no XML file here.");
    })];

    public static byte[] Read(Stream source, int maxBytes)
    {
        using var bytes = new MemoryStream();
        var buffer = new byte[81920];
        for (int read; (read = source.Read(buffer)) > 0;)
        {
            bytes.Write(buffer, 0, read);
            if (bytes.Length > maxBytes)
            {
                throw new InputException(InputPath.Root, $"The input is larger than {maxBytes / 1024 / 1024} MiB.");
            }
        }

        return bytes.Length > 0 ? bytes.ToArray() : throw new InputException(InputPath.Root, "The input is empty.");
    }

    public static string Describe(string? file, InputException refusal) =>
        string.Join(Environment.NewLine, refusal.Errors.Select(error => $"{file ?? "standard input"}: {(error.Path == InputPath.Root ? "" : $"{error.Path}: ")}{error.Message}"));

    public static int Run(ParseResult parsed, Func<int> action)
    {
        try
        {
            return action();
        }
        catch (Exception exception) when (exception is ContractException or IOException or UnauthorizedAccessException or InvalidDataException)
        {
            parsed.InvocationConfiguration.Error.WriteLine(exception.Message);
            return ExitCode.Failure;
        }
    }

    /// <summary>Runs a step on one file, and names that file in any refusal.</summary>
    public static T From<T>(string? file, Func<byte[], T> step, int? maxBytes = null)
    {
        try
        {
            using var source = file is null ? Console.OpenStandardInput() : File.OpenRead(file);
            return step(Read(source, maxBytes ?? Limits.MaxInputBytes));
        }
        catch (InputException refusal)
        {
            throw new InvalidDataException(Describe(file, refusal));
        }
    }
}
