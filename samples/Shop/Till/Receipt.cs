using System.Xml.Serialization;

namespace Shop;

[Visible("public"), XmlRoot("receipt")]
public sealed class Receipt
{
    [XmlAttribute("no")]
    public int Number { get; set; }

    [XmlElement("total")]
    public decimal Total { get; set; }

    [XmlElement("margin"), Visible("staff")]
    public decimal Margin { get; set; }
}
