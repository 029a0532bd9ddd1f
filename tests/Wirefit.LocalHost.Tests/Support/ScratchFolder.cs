namespace Wirefit.LocalHost.Tests.Support;

internal sealed class ScratchFolder : IDisposable
{
    public string Path { get; } = Directory.CreateTempSubdirectory("wirefit ").FullName;

    public string this[string name] => System.IO.Path.Combine(Path, name);

    public ScratchFolder With(string name, string text)
    {
        File.WriteAllText(this[name], text);
        return this;
    }

    public ScratchFolder WithPlainApp()
    {
        foreach (var file in new DirectoryInfo(RunningApp.Folder).GetFiles())
        {
            file.CopyTo(this[file.Name]);
        }

        return this;
    }

    public void Dispose() => Directory.Delete(Path, recursive: true);
}
