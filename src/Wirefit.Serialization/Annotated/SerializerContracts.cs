using System.Collections.Concurrent;
using System.Reflection;
using System.Runtime.Serialization;
using System.Xml;
using System.Xml.Serialization;

namespace Wirefit.Serialization;

internal sealed class XmlSerializerContract(XmlWriterSettings? settings, XmlSerializerNamespaces? namespaces) : AnnotatedContract(settings)
{
    private readonly ConcurrentDictionary<Type, XmlSerializer> _serializers = [];

    protected override Library Library => Library.XmlSerializer;

    protected override void Prepare(Type type) => Serializer(type);

    protected override void Serialize(object? value, Type type, Stream output)
    {
        if (Settings is null)
        {
            Serializer(type).Serialize(output, value, namespaces);
            return;
        }

        var own = Settings.Clone();
        own.CloseOutput = false;
        using var xml = XmlWriter.Create(output, own);
        Serializer(type).Serialize(xml, value, namespaces);
    }

    protected override AnnotatedTree CreateTree(ShapeCatalog catalog) => new XmlSerializerTree(catalog);

    private XmlSerializer Serializer(Type type) => _serializers.GetOrAdd(type, key => new XmlSerializer(key));
}

internal sealed class DataContractContract(XmlWriterSettings? settings) : AnnotatedContract(settings)
{
    private readonly ConcurrentDictionary<Type, DataContractSerializer> _serializers = [];

    protected override Library Library => Library.DataContract;

    protected override string EmptyEnd => Settings is null ? "/>" : " />";

    // The serializer itself looks at a type only when it first writes one.
    protected override void Prepare(Type type) => new XsdDataContractExporter().Export(type);

    protected override IEnumerable<string> FindMisfits(ObjectShape model)
    {
        var name = TypeNames.InCode(model.Type);
        if (model.Type.IsDefined(typeof(SerializableAttribute), inherit: false) && !model.Type.IsDefined(typeof(DataContractAttribute), inherit: false))
        {
            return [$"DataContractSerializer writes {name} by its private fields, which no view covers. Mark it [DataContract], and its members [DataMember]."];
        }

        return model.Members
            .Where(member => member.Info.GetCustomAttribute<DataMemberAttribute>() is { IsRequired: true, EmitDefaultValue: false }
                && !model.Views.All(view => Array.Exists(view.Members, shown => shown.Member == member && shown.Condition is null)))
            .Select(member => $"{name}.{member.Name} is hidden from some view, but DataContractSerializer refuses to leave it out. Take off IsRequired.");
    }

    protected override void Serialize(object? value, Type type, Stream output)
    {
        var serializer = _serializers.GetOrAdd(type, key => new DataContractSerializer(key));
        var own = Settings?.Clone();
        own?.CloseOutput = false;
        using var xml = own is null ? XmlDictionaryWriter.CreateTextWriter(output, System.Text.Encoding.UTF8, ownsStream: false) : XmlWriter.Create(output, own);
        serializer.WriteObject(xml, value);
    }

    protected override AnnotatedTree CreateTree(ShapeCatalog catalog) => new DataContractTree(catalog);
}
