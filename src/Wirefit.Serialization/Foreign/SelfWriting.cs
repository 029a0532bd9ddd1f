using System.Globalization;
using System.Reflection;
using System.Runtime.Serialization;
using System.Xml.Linq;
using System.Xml.Serialization;

namespace Wirefit.Serialization;

/// <summary>
/// A type that writes itself hides a member by not writing it, so a member is shown only if the type does.
/// </summary>
internal static class SelfWriting
{
    /// <summary>The method in which a type writes itself, if it does.</summary>
    public static string? WriterOf(Type type) =>
        type.IsAssignableTo(typeof(IXmlSerializable)) ? nameof(IXmlSerializable.WriteXml) : KeepsData(type) ? "GetObjectData" : null;

    public static IEnumerable<WriteCondition> Of(Type type, MemberInfo member)
    {
        Func<object, object?> read = member is PropertyInfo property ? property.GetValue : ((FieldInfo)member).GetValue;
        if (type.IsAssignableTo(typeof(IXmlSerializable)))
        {
            yield return new(
                Library.XmlSerializer, "WriteXml", owner => IsInXml((IXmlSerializable)owner, member.Name, read(owner)));
        }

        if (KeepsData(type))
        {
            yield return new(Library.Newtonsoft, "GetObjectData", owner => IsInData((ISerializable)owner, read(owner)));
        }
    }

    // An exception inherits the interface, and keeps other state there than its members.
    private static bool KeepsData(Type type) =>
        type.IsAssignableTo(typeof(ISerializable)) && !type.IsAssignableTo(typeof(Exception));

    private static bool IsInXml(IXmlSerializable owner, string name, object? value)
    {
        var document = new XDocument();
        using (var writer = document.CreateWriter())
        {
            writer.WriteStartElement("_");
            owner.WriteXml(writer);
        }

        var elements = document.Descendants().ToList();
        var attributes = elements.Attributes().ToList();
        var texts = elements.Select(element => element.Value).Concat(attributes.Select(attribute => attribute.Value));
        var names = elements.Select(element => element.Name).Concat(attributes.Select(attribute => attribute.Name));

        // Text must be there whole, since a mask keeps the name. Other values have many spellings.
        return texts.Contains(Convert.ToString(value, CultureInfo.InvariantCulture))
            || (value is not string && names.Any(written => name.Equals(written.LocalName, StringComparison.OrdinalIgnoreCase)));
    }

#pragma warning disable SYSLIB0050 // Obsolete for formatters, but Newtonsoft.Json and DataContractSerializer still call it.
    private static bool IsInData(ISerializable owner, object? value)
    {
        var data = new SerializationInfo(owner.GetType(), new FormatterConverter());
        owner.GetObjectData(data, default);
        foreach (var entry in data)
        {
            if (Equals(entry.Value, value))
            {
                return true;
            }
        }

        return false;
    }
#pragma warning restore SYSLIB0050
}
