using System.Text.Json.Serialization;

namespace Wirefit.Backend;

/// <summary>The format of stored documents. It holds every member, so it goes nowhere but the store.</summary>
internal static class StoredJson
{
    public const int Version = 1;

    public static JsonRecords<Customer> Customers => field ??= new(StoredTypes.Default.Customer, Version);

    public static JsonRecords<StoredQuestion> Questions => field ??= new(StoredTypes.Default.StoredQuestion, Version);

    public static JsonRecords<StoredAnswer> Answers => field ??= new(StoredTypes.Default.StoredAnswer, Version);

    public static Problem TooLarge(string path) =>
        Problem.PayloadTooLarge("An item is too large to store.") with { Errors = [new InputError(path, $"An item holds at most {RecordContent.MaxBytes} bytes.")] };
}

[JsonSourceGenerationOptions(PropertyNamingPolicy = JsonKnownNamingPolicy.CamelCase, DefaultIgnoreCondition = JsonIgnoreCondition.WhenWritingNull)]
[JsonSerializable(typeof(Customer))]
[JsonSerializable(typeof(StoredQuestion))]
[JsonSerializable(typeof(StoredAnswer))]
internal sealed partial class StoredTypes : JsonSerializerContext;
