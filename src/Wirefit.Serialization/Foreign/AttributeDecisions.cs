namespace Wirefit.Serialization;

/// <summary>What Wirefit's own formats do with another library's attribute.</summary>
internal enum Handling
{
    /// <summary>Every format does what it says.</summary>
    Obeyed,

    /// <summary>
    /// It changes only spelling, so only that library's own format follows it. Elsewhere it is named.
    /// </summary>
    Spelling,

    /// <summary>Its usual form is obeyed, and so are the listed settings. Any other setting is spelling.</summary>
    Partly,

    /// <summary>It says nothing of a model's data.</summary>
    Irrelevant,
}

/// <summary>One attribute's handling.</summary>
internal sealed class AttributeDecision(string library, Handling handling, string[] obeyedSettings)
{
    /// <summary>
    /// SystemTextJson, Newtonsoft, XmlSerializer, DataContract, ServiceStack, Runtime or ModelBinding.
    /// </summary>
    public string Library => library;

    public Handling Handling => handling;

    public IReadOnlyList<string> ObeyedSettings => obeyedSettings;
}

/// <summary>
/// A decision for each attribute of the libraries that models are written for. The analyzer compiles this file too.
/// </summary>
internal static class AttributeDecisions
{
    private static readonly Dictionary<string, AttributeDecision> ByName = Build();

    public static AttributeDecision? Find(string? fullName) =>
        fullName is not null && ByName.TryGetValue(fullName, out var decision) ? decision : null;

    private static Dictionary<string, AttributeDecision> Build()
    {
        Dictionary<string, AttributeDecision> all = new(StringComparer.Ordinal);

        var add = For("SystemTextJson", "System.Text.Json.Serialization");
        add(
            Handling.Obeyed,
            "JsonConstructor JsonExtensionData JsonPropertyName JsonPropertyOrder JsonRequired JsonStringEnumMemberName",
            "");
        add(Handling.Partly, "JsonConverter JsonInclude JsonUnmappedMemberHandling", "");
        add(Handling.Partly, "JsonIgnore", "Condition");
        add(Handling.Spelling, "JsonDerivedType JsonPolymorphic JsonNumberHandling JsonObjectCreationHandling", "");
        add(Handling.Irrelevant, "Json JsonSerializable JsonSourceGenerationOptions", "");

        add = For("Newtonsoft", "Newtonsoft.Json");
        add(Handling.Obeyed, "JsonIgnore JsonRequired JsonConstructor", "");
        add(Handling.Partly, "JsonConverter", "");
        add(Handling.Partly, "JsonProperty", "PropertyName Required ItemConverterType ItemConverterParameters");
        add(Handling.Partly, "JsonObject", "MemberSerialization Id Title Description");
        add(
            Handling.Partly,
            "JsonArray JsonDictionary",
            "ItemConverterType ItemConverterParameters Id Title Description");
        add(Handling.Spelling, "JsonExtensionData Serialization.OnError", "");
        add(Handling.Irrelevant, "JsonContainer", "");

        add = For("XmlSerializer", "System.Xml.Serialization");
        add(Handling.Obeyed, "XmlIgnore SoapIgnore", "");
        add(
            Handling.Spelling,
            "XmlAnyAttribute XmlAnyElement XmlArray XmlArrayItem XmlAttribute XmlChoiceIdentifier XmlElement",
            "");
        add(Handling.Spelling, "XmlEnum XmlInclude XmlNamespaceDeclarations XmlRoot XmlText XmlType", "");
        add(Handling.Spelling, "SoapAttribute SoapElement SoapEnum SoapInclude SoapType", "");
        add(Handling.Irrelevant, "XmlSchemaProvider XmlSerializerAssembly XmlSerializerVersion", "");

        add = For("DataContract", "System.Runtime.Serialization");
        add(
            Handling.Obeyed,
            "IgnoreDataMember EnumMember OnSerializing OnSerialized OnDeserializing OnDeserialized",
            "");
        add(Handling.Partly, "DataContract", "");
        add(Handling.Partly, "DataMember", "Name Order IsRequired");
        add(Handling.Spelling, "CollectionDataContract KnownType", "");
        add(Handling.Irrelevant, "ContractNamespace OptionalField", "");

        add = For("ServiceStack", "ServiceStack");
        add(
            Handling.Spelling,
            "Text.Csv DataAnnotations.EnumAsInt DataAnnotations.EnumAsChar Text.RuntimeSerializable",
            "");

        add = For("Runtime", "System");
        add(Handling.Obeyed, "NonSerialized ComponentModel.ReadOnly", "");
        add(Handling.Obeyed, "ComponentModel.DataAnnotations.Editable ComponentModel.DataAnnotations.MetadataType", "");
        add(Handling.Partly, "ComponentModel.TypeConverter", "");
        add(Handling.Irrelevant, "Serializable", "");

        add = For("ModelBinding", "Microsoft.AspNetCore.Mvc");
        add(
            Handling.Obeyed,
            "Bind ModelMetadataType ModelBinding.BindNever ModelBinding.BindRequired ModelBinding.BindingBehavior",
            "");
        return all;

        Action<Handling, string, string> For(string library, string space) => (handling, names, settings) =>
        {
            foreach (var name in names.Split(' '))
            {
                all.Add($"{space}.{name}Attribute", new AttributeDecision(library, handling, settings.Split(' ')));
            }
        };
    }
}
