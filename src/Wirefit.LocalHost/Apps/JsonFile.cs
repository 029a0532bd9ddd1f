using System.Text.Json;

namespace Wirefit.LocalHost.Apps;

/// <summary>Reads the app's hand-edited JSON files, which may have a BOM, comments and trailing commas.</summary>
internal static class JsonFile
{
    private static readonly JsonSerializerOptions Options = new()
    {
        AllowTrailingCommas = true,
        PropertyNameCaseInsensitive = true,
        ReadCommentHandling = JsonCommentHandling.Skip,
    };

    /// <summary>The file's content, or null if there is no such file.</summary>
    public static T? Read<T>(string path)
        where T : class
    {
        try
        {
            return File.Exists(path) ? JsonSerializer.Deserialize<T>(File.ReadAllText(path), Options) : null;
        }
        catch (JsonException exception)
        {
            throw new LocalHostException(
                $"'{path}' is not valid: see line {exception.LineNumber + 1}, near {exception.Path}.", exception);
        }
        catch (Exception exception) when (exception is IOException or UnauthorizedAccessException)
        {
            throw new LocalHostException($"Could not read '{path}': {exception.Message}", exception);
        }
    }
}
