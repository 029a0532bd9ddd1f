using System.Reflection;
using Newtonsoft.Json.Converters;

namespace Wirefit.Newtonsoft;

/// <summary>Tells what the app's own contracts say of a type.</summary>
internal sealed class ContractDescriber(AppSettings app)
{
    /// <summary>Whether the type's own code writes it, with no converter to say so.</summary>
    public static bool WritesItself(JsonContract contract) => contract is JsonISerializableContract or JsonDynamicContract
        || (contract is JsonStringContract && contract.ModelType.Namespace?.StartsWith("System", StringComparison.Ordinal) != true);

    public ForeignType Describe(Type type)
    {
        var usual = new ValueConverter(
            Library.Newtonsoft,
            "Newtonsoft.Json",
            value => AppSettings.Write(writer => Serializer().Serialize(writer, value)),
            json => Serializer().Deserialize(new JsonTextReader(new StringReader(json)), type))
        { IsUsual = true };
        try
        {
            return Describe(app.Resolver.ResolveContract(type), usual);
        }
        catch (JsonException exception)
        {
            return new ForeignType(ShapeKind.Members, usual) { Refusal = $"Newtonsoft.Json refuses {TypeNames.InCode(type)}: {exception.Message}" };
        }
    }

    private static bool OnlyReads(JsonConverter? converter) =>
        converter is { CanRead: true, CanWrite: false } && !AppSettings.IsBuiltIn(converter);

    private static Func<object, bool>? ConditionOf(JsonProperty property) => property is { ShouldSerialize: null, GetIsSpecified: null }
        ? null
        : owner => property.ShouldSerialize?.Invoke(owner) != false && property.GetIsSpecified?.Invoke(owner) != false;

    // Input that is read for another format never names a type.
    private JsonSerializer Serializer()
    {
        var serializer = app.CreateSerializer(app.Resolver);
        (serializer.Formatting, serializer.SerializationBinder) = (Formatting.None, new DeclaredTypeBinder([]));
        return serializer;
    }

    private ForeignType Describe(JsonContract contract, ValueConverter usual)
    {
        var converter = app.ConverterOf(contract) ?? contract.InternalConverter;
        if (converter is { CanWrite: true } and not KeyValuePairConverter)
        {
            return new(
                ShapeKind.Scalar,
                usual with { Name = TypeNames.InCode(converter.GetType()), IsUsual = AppSettings.IsBuiltIn(converter) });
        }

        return contract switch
        {
            JsonArrayContract list => new(ShapeKind.List, usual)
            {
                ItemType = list.CollectionItemType ?? typeof(object),
                ItemConverter = Wrap(list.ItemConverter, list.CollectionItemType),
            },
            JsonDictionaryContract map => new(ShapeKind.Map, usual)
            {
                KeyType = map.DictionaryKeyType ?? typeof(object),
                ItemType = map.DictionaryValueType ?? typeof(object),
                ItemConverter = Wrap(map.ItemConverter, map.DictionaryValueType),
            },
            JsonObjectContract when Sequences.ItemOf(contract.ModelType) is { } item =>
                new(ShapeKind.List, usual) { ItemType = item },
            JsonObjectContract model => DescribeObject(model, converter, usual),
            _ => new(ShapeKind.Scalar, usual with { IsUsual = !WritesItself(contract) })
            {
                NeedsRules = contract is JsonISerializableContract or JsonDynamicContract,
            },
        };
    }

    private ForeignType DescribeObject(JsonObjectContract contract, JsonConverter? converter, ValueConverter usual) => new(ShapeKind.Members, usual)
    {
        Members = [.. contract.Properties.Select(property => Describe(property, contract)).Append(ExtensionData(contract)).OfType<ForeignMember>()],
        CanCreate = !contract.CreatedType.IsAbstract || converter is not null,
        RefusesUnknown = contract.MissingMemberHandling is { } own
            ? own == MissingMemberHandling.Error
            : app.RefusesUnknown,
        TakesLooseInput = OnlyReads(converter)
            || contract.CreatorParameters.Any(parameter => ContractMembers.For(parameter, contract) is null),
    };

    private ForeignMember? Describe(JsonProperty property, JsonObjectContract owner)
    {
        var type = property.PropertyType ?? typeof(object);
        var isParameter = owner.CreatorParameters.Any(parameter => ContractMembers.For(parameter, owner) == property);
        var isFilled = property.Readable && !type.IsValueType && type != typeof(string) && !type.IsArray
            && !(property.ObjectCreationHandling is { } own ? own == ObjectCreationHandling.Replace : app.Replaces);
        var item = (app.Resolver.ResolveContract(type) as JsonArrayContract)?.CollectionItemType
            ?? (app.Resolver.ResolveContract(type) as JsonDictionaryContract)?.DictionaryValueType;
        return property.Ignored ? null : new ForeignMember(
            ContractMembers.InfoOf(property, owner), property.PropertyName!)
        {
            Get = property is { Readable: true, ValueProvider: { } values } ? values.GetValue : null,
            IsWritten = ConditionOf(property),
            CanSet = property.Writable || isParameter || isFilled,
            IsOnlyFilled = !property.Writable && !isParameter,
            IsRequired = (property.IsRequiredSpecified ? property.Required : owner.ItemRequired) is Required.Always or Required.AllowNull,
            TakesLooseInput = OnlyReads(property.Converter) || OnlyReads(property.ItemConverter),
            Converter = Wrap(property.Converter ?? owner.ItemConverter, type),
            ItemConverter = Wrap(property.ItemConverter, item),
        };
    }

    private static ForeignMember? ExtensionData(JsonObjectContract contract)
    {
        if (contract is { ExtensionDataGetter: null, ExtensionDataSetter: null })
        {
            return null;
        }

        var info = ContractMembers.ExtensionData(contract);
        Func<object, object?> get =
            info is PropertyInfo property ? property.GetValue : info is FieldInfo field ? field.GetValue : _ => null;
        return new ForeignMember(info, info?.Name ?? "extension data")
        {
            Get = contract.ExtensionDataGetter is null ? null : get,
            CanSet = contract.ExtensionDataSetter is not null,
            IsExtensionData = true,
        };
    }

    private ValueConverter? Wrap(JsonConverter? converter, Type? type) => converter is not { CanWrite: true } ? null : new ValueConverter(
        Library.Newtonsoft,
        TypeNames.InCode(converter.GetType()),
        value => AppSettings.Write(writer => converter.WriteJson(writer, value, Serializer())),
        json => Read(converter, json, type ?? typeof(object)))
    { IsUsual = AppSettings.IsBuiltIn(converter) };

    private object? Read(JsonConverter converter, string json, Type type)
    {
        using var reader = new JsonTextReader(new StringReader(json));
        return converter.CanRead && reader.Read()
            ? converter.ReadJson(reader, type, null, Serializer())
            : Serializer().Deserialize(reader, type);
    }
}
