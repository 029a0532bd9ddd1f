using System.Collections;

namespace Wirefit.LocalHost.Apps;

/// <summary>A built Function app and its configuration.</summary>
internal sealed record FunctionApp(string Folder, WorkerCommand Command, AppSettings Settings, HostConfig Host)
{
    public static FunctionApp Read(string folder, IEnumerable<KeyValuePair<string, string>> overrides)
    {
        var inherited = Environment.GetEnvironmentVariables()
            .Cast<DictionaryEntry>()
            .Select(entry => KeyValuePair.Create((string)entry.Key, (string?)entry.Value ?? ""));

        var settings = new AppSettings(LocalSettingsFile.Read(folder), inherited, overrides);
        return new FunctionApp(folder, WorkerCommand.Read(folder), settings, HostConfig.Read(folder, settings));
    }
}
