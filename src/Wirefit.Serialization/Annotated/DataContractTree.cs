using System.Reflection;
using System.Runtime.Serialization;

namespace Wirefit.Serialization;

internal sealed class DataContractTree(ShapeCatalog catalog) : AnnotatedTree(catalog)
{
    protected override string RootName(Type type) => new XsdDataContractExporter().GetRootElementName(type)?.Name ?? ContractNode.AnyName;

    protected override string? EnumName(FieldInfo field) => field.GetCustomAttribute<EnumMemberAttribute>()?.Value;

    protected override void Add(ModelMember member, ContractNode owner)
    {
        var mark = member.Info.GetCustomAttribute<DataMemberAttribute>();
        var isWritten = member.Info.DeclaringType!.IsDefined(typeof(DataContractAttribute), inherit: false) ? mark is not null : !member.Info.IsDefined(typeof(IgnoreDataMemberAttribute));
        if (isWritten)
        {
            owner.Content.Add(Element(System.Xml.XmlConvert.EncodeLocalName(mark?.Name ?? member.Name), member.Name, member.Shape));
        }
    }

    protected override List<ContractNode> Content(TypeShape shape, string? dataType)
    {
        if (shape.Type == typeof(DateTimeOffset))
        {
            var text = Catalog.Get(typeof(string));
            return [Element(InstantParts.Time, InstantParts.Time, text), Element(InstantParts.Offset, InstantParts.Offset, text)];
        }

        if (shape is not MapShape map)
        {
            return base.Content(shape, dataType);
        }

        var names = map.Type.GetCustomAttribute<CollectionDataContractAttribute>();
        var entry = Node(NodeKind.Element, "KeyValue", ContractNode.Self, Repeat.Map);
        entry.MatchesAnyName = true;
        entry.Content = [Element(names?.KeyName ?? "Key", ContractNode.Key, map.Key), Element(names?.ValueName ?? "Value", ContractNode.Self, map.Item)];
        return [entry];
    }
}
