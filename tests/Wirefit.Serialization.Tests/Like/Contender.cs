using System.Text.Encodings.Web;
using System.Text.Json;
using System.Text.Json.Serialization;
using Wirefit.Newtonsoft;
using Nj = Newtonsoft.Json;

namespace Wirefit.Serialization.Tests;

/// <summary>A serializer under random options, and the format that must do as it does.</summary>
internal sealed record Contender(WireFormat Format, Func<object, Type, string> Write, Func<string, Type, object> Read)
{
    public static Contender SystemTextJson(Random random)
    {
        var options = new JsonSerializerOptions(Pick(random, JsonSerializerDefaults.General, JsonSerializerDefaults.Web))
        {
            PropertyNamingPolicy = Pick(random, null, JsonNamingPolicy.CamelCase, JsonNamingPolicy.SnakeCaseUpper, JsonNamingPolicy.KebabCaseLower),
            DictionaryKeyPolicy = Pick(random, null, JsonNamingPolicy.CamelCase),
            DefaultIgnoreCondition = Pick(random, JsonIgnoreCondition.Never, JsonIgnoreCondition.WhenWritingNull, JsonIgnoreCondition.WhenWritingDefault),
            Encoder = Pick(random, null, JavaScriptEncoder.UnsafeRelaxedJsonEscaping),
            IncludeFields = Pick(random, false, true),
            IgnoreReadOnlyProperties = Pick(random, false, false, true),
            WriteIndented = Pick(random, false, true),
            AllowTrailingCommas = Pick(random, false, true),
            AllowDuplicateProperties = Pick(random, false, true),
            ReadCommentHandling = Pick(random, JsonCommentHandling.Disallow, JsonCommentHandling.Skip),
            UnmappedMemberHandling = Pick(random, JsonUnmappedMemberHandling.Skip, JsonUnmappedMemberHandling.Disallow),
            RespectRequiredConstructorParameters = Pick(random, false, false, true),
            ReferenceHandler = Pick(random, null, null, ReferenceHandler.IgnoreCycles, ReferenceHandler.Preserve),
        };
        if (random.Next(2) == 0)
        {
            options.Converters.Add(new JsonStringEnumConverter(JsonNamingPolicy.SnakeCaseLower));
        }

        return new(WireFormat.JsonLike(options), (value, type) => JsonSerializer.Serialize(value, type, options), (json, type) => JsonSerializer.Deserialize(json, type, options));
    }

    public static Contender Newtonsoft(Random random)
    {
        var snake = new Nj.Serialization.DefaultContractResolver { NamingStrategy = new Nj.Serialization.SnakeCaseNamingStrategy(true, false) };
        var settings = new Nj.JsonSerializerSettings
        {
            ContractResolver = Pick<Nj.Serialization.IContractResolver>(random, null, new Nj.Serialization.CamelCasePropertyNamesContractResolver(), snake),
            NullValueHandling = Pick(random, Nj.NullValueHandling.Include, Nj.NullValueHandling.Ignore),
            DefaultValueHandling = Pick(random, Nj.DefaultValueHandling.Include, Nj.DefaultValueHandling.IgnoreAndPopulate),
            Formatting = Pick(random, Nj.Formatting.None, Nj.Formatting.Indented),
            DateFormatHandling = Pick(random, Nj.DateFormatHandling.IsoDateFormat, Nj.DateFormatHandling.MicrosoftDateFormat),
            StringEscapeHandling = Pick(random, Nj.StringEscapeHandling.Default, Nj.StringEscapeHandling.EscapeHtml, Nj.StringEscapeHandling.EscapeNonAscii),
            MissingMemberHandling = Pick(random, Nj.MissingMemberHandling.Ignore, Nj.MissingMemberHandling.Error),
            PreserveReferencesHandling = Pick(random, Nj.PreserveReferencesHandling.None, Nj.PreserveReferencesHandling.None, Nj.PreserveReferencesHandling.Objects),
            TypeNameHandling = Pick(random, Nj.TypeNameHandling.None, Nj.TypeNameHandling.Auto),
            Converters = Pick<Nj.JsonConverter[]>(random, [], [new Nj.Converters.StringEnumConverter()]),
        };
        return new(NewtonsoftFormat.JsonLike(settings), (value, _) => Nj.JsonConvert.SerializeObject(value, settings), (json, type) => Nj.JsonConvert.DeserializeObject(json, type, settings));
    }

    private static T Pick<T>(Random random, params T[] choices) => choices[random.Next(choices.Length)];
}
