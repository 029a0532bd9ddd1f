using System.Text.Json.Serialization.Metadata;

namespace Wirefit.Backend;

/// <summary>The format of stored documents. It holds every member, so it goes nowhere but the store.</summary>
internal static class StoredJson
{
    public const int Version = 1;

    public static JsonRecords<T> Of<T>(JsonTypeInfo<T> type) => new(type, Version);

    public static Problem TooLarge(string path)
    {
        var error = new InputError(path, $"An item holds at most {RecordContent.MaxBytes} bytes.");
        return Problem.PayloadTooLarge("An item is too large to store.") with { Errors = [error] };
    }
}
