using System.Text;
using System.Text.Json;
using System.Text.Json.Serialization;
using System.Text.Json.Serialization.Metadata;
using BenchmarkDotNet.Attributes;
using ServiceStack.Text;
using JsonSerializer = System.Text.Json.JsonSerializer;

namespace Wirefit.Benchmarks;

public partial class JsonWriting : Comparison
{
    private static readonly JsonSerializerOptions Reflecting = new(Samples.JsonOptions) { TypeInfoResolver = new DefaultJsonTypeInfoResolver() };
    private static readonly JsonSerializerOptions Strict = new(Samples.JsonOptions) { UnmappedMemberHandling = JsonUnmappedMemberHandling.Disallow };
    private static string _hookView = "";

    private JsonTypeInfo _reflected = null!;
    private JsonTypeInfo _generated = null!;

    // The innermost type comes first, because ServiceStack.Text keeps the writers that it has made by then, hook or no hook.
    static JsonWriting()
    {
        (JsConfig.TextCase, JsConfig.DateHandler) = (TextCase.CamelCase, DateHandler.ISO8601);
        JsConfig<Customer>.OnSerializingFn = customer => _hookView == "public"
            ? customer with { ContactName = null, Address = null, Phone = null, Email = null, Active = null, Since = null, TaxId = null, CreditLimit = null, Notes = null }
            : customer with { TaxId = Samples.Mask(customer.TaxId), CreditLimit = null, Notes = null };
        JsConfig<Answer>.OnSerializingFn = answer => answer with { ModeratorNote = null };
        JsConfig<Question>.OnSerializingFn = question => question with { ModeratorNote = null };
    }

    [Benchmark(Baseline = true)]
    public ReadOnlyMemory<byte> SystemTextJson() => Write(Dtos, _reflected);

    [Benchmark]
    public ReadOnlyMemory<byte> SourceGenerated() => Write(Dtos, _generated);

    [Benchmark]
    public ReadOnlyMemory<byte> ServiceStackHook()
    {
        Buffer.ResetWrittenCount();
        Encoding.UTF8.GetBytes(ServiceStack.Text.JsonSerializer.SerializeToString(Questions), Buffer);
        return Buffer.WrittenMemory;
    }

    [Benchmark]
    public ReadOnlyMemory<byte> Wirefit() => Write(Questions, WireFormat.Json);

    protected override void Prepare()
    {
        _reflected = Reflecting.GetTypeInfo(Dtos.GetType());
        _generated = Generated.Default.GetTypeInfo(Dtos.GetType())!;
        _hookView = View;

        var expected = SystemTextJson().ToArray();
        RequireSame(expected, SourceGenerated(), nameof(SourceGenerated));
        RequireSame(expected, Wirefit(), nameof(Wirefit));

        // It spells dates another way, so its output is read back. A member too many fails that.
        RequireSame(expected, Write(JsonSerializer.Deserialize(ServiceStackHook().Span, Dtos.GetType(), Strict)!, _reflected), nameof(ServiceStackHook));
    }

    private ReadOnlyMemory<byte> Write(object dtos, JsonTypeInfo type)
    {
        Buffer.ResetWrittenCount();
        using var json = new Utf8JsonWriter(Buffer, new() { Encoder = Samples.JsonOptions.Encoder, SkipValidation = true });
        JsonSerializer.Serialize(json, dtos, type);
        return Buffer.WrittenMemory;
    }

    [JsonSourceGenerationOptions(PropertyNamingPolicy = JsonKnownNamingPolicy.CamelCase, DefaultIgnoreCondition = JsonIgnoreCondition.WhenWritingNull)]
    [JsonSerializable(typeof(List<QuestionDto<PublicDto>>))]
    [JsonSerializable(typeof(List<QuestionDto<ContactDto>>))]
    private sealed partial class Generated : JsonSerializerContext;
}
