namespace Wirefit.Cli.Files;

/// <summary>Writes files that people go on to edit, so it never destroys one that differs.</summary>
internal static class OutputFiles
{
    public static void Save(string path, string text, TextWriter warnings)
    {
        if (Differs(path, text))
        {
            var names = Enumerable.Range(1, int.MaxValue).Select(number => $"{path}.{number}.bak");
            var backup = names.First(name => !Path.Exists(name));
            File.Copy(path, backup);
            warnings.WriteLine($"warning: {path} was different, and is kept as {backup}. "
                + "Carry your edits over, above all any rule that hides a member.");
        }

        Directory.CreateDirectory(Path.GetDirectoryName(Path.GetFullPath(path))!);
        File.WriteAllText(path, text);
    }

    private static bool Differs(string path, string text) =>
        new FileInfo(path) is { Exists: true, Length: > 0 }
        && File.ReadAllText(path).ReplaceLineEndings() != text.ReplaceLineEndings();
}
