#nullable disable
using System.Buffers;
using System.ComponentModel;
using System.Text;
using System.Xml;
using System.Xml.Serialization;

namespace Wirefit.Serialization.Tests;

public class XmlSerializerTests
{
    private static readonly XmlContractFormat Format = new XmlContractFormat("xml", "text/xml").WithXmlSerializer<Invoice>();

    private static Invoice Sample => new()
    {
        Number = 7,
        Risk = 3,
        Day = new DateTime(2020, 1, 2),
        Status = Stage.Paid,
        Discount = 0,
        DiscountSpecified = true,
        Cost = 9.5m,
        Iban = "DE12345678",
        Hash = [1, 255],
        Lines = { new Line { Text = "a & b", Margin = 1 }, new Service { Text = "c", Hours = 2, Margin = 2 } },
        Tags = ["x", null],
        Payments = [new Line { Margin = 4 }, new Service { Hours = 1 }],
        Vault = new Vault { Pin = 1234 },
    };

    [Fact]
    public void With_nothing_hidden_the_bytes_are_the_serializers_own()
    {
        Assert.Empty(Format.FindFaults(Wire.Plain.Serializer));
        Assert.Equal(Direct(Sample), Write(Sample, "admin"));
        Assert.Equal(Direct(new Invoice()), Write(new Invoice(), "admin"));
        Assert.Equal(Direct(new[] { Sample, Sample }), Write<IEnumerable<Invoice>>([Sample, Sample], "admin"));
    }

    [Fact]
    public void Hidden_members_are_as_if_the_serializer_had_been_told_to_ignore_them()
    {
        var overrides = new XmlAttributeOverrides();
        foreach (var (type, member) in new[] { (typeof(Invoice), "Risk"), (typeof(Invoice), "Cost"), (typeof(Invoice), "Memo"), (typeof(Line), "Margin"), (typeof(Vault), "Pin") })
        {
            overrides.Add(type, member, new XmlAttributes { XmlIgnore = true });
        }

        var masked = Sample;
        masked.Iban = "****5678";

        Assert.Equal(Direct(masked, overrides), Write(Sample, "public"));
    }

    [Fact]
    public void The_old_servers_writer_settings_hold()
    {
        var settings = new XmlWriterSettings { Encoding = Encoding.Unicode, Indent = true, IndentChars = "\t", NewLineChars = "\r\n" };
        var namespaces = new XmlSerializerNamespaces([new XmlQualifiedName("i", "urn:invoices")]);
        var format = new XmlContractFormat("xml", "text/xml").WithXmlSerializer<Invoice>(settings, namespaces);
        using var expected = new MemoryStream();
        using (var xml = XmlWriter.Create(expected, settings))
        {
            new XmlSerializer(typeof(Invoice)).Serialize(xml, Sample, namespaces);
        }

        var written = new ArrayBufferWriter<byte>();
        Wire.Plain.Serializer.Write(Sample, typeof(Invoice), format, new("admin"), written);

        Assert.Equal(expected.ToArray(), written.WrittenSpan.ToArray());
        Assert.Equal("text/xml; charset=utf-16", format.GetContentType("application/xml", Wire.Plain.Serializer.GetShape(typeof(Invoice))));
    }

    [Fact]
    public void An_owners_view_holds_for_that_item_alone()
    {
        var wire = new Wire(rules => rules.For<Line>().RaiseTo("admin", (line, call) => call.Caller.Is(line.Text)));

        var xml = wire.Serializer.WriteToString(Sample, Format, Wire.As("c", ceiling: "admin"));

        Assert.Equal(1, xml.Split("margin=").Length - 1);
        Assert.Contains("margin=\"2\"", xml);
    }

    [Fact]
    public void What_the_serializer_wrote_reads_back_and_the_view_limits_it()
    {
        var xml = Encoding.UTF8.GetBytes(Direct(Sample));

        Assert.Equal(Direct(Sample), Direct(Wire.Plain.Serializer.Read<Invoice>(xml, Format, new("admin"))));
        Assert.Contains("/invoice/Cost", Assert.Throws<InputException>(() => Wire.Plain.Serializer.Read<Invoice>(xml, Format, new("public"))).Message);
    }

    [Fact]
    public void A_character_that_the_serializer_would_refuse_does_not_fail_the_response() => Assert.Contains("a\uFFFDb", Write(new Invoice { Tags = ["a\u0002b"] }, "public"));

    [Fact]
    public void A_type_that_the_serializer_refuses_is_found_before_any_request() =>
        Assert.Contains("parameterless constructor", new XmlContractFormat("xml", "text/xml").WithXmlSerializer<Part>().FindFaults(Wire.Plain.Serializer).Single());

    [Fact]
    public void Choices_object_members_and_namesakes_of_the_kind_xsd_generates_hold_both_ways()
    {
        var format = new XmlContractFormat("xml", "text/xml").WithXmlSerializer<Generated>();
        var value = new Generated { Items = [5m, "5", 6m], Kinds = [Kind.Amount, Kind.Text, Kind.Fee], Open = 1, Closed = 2 };

        Assert.Equal(Direct(value), Direct(Wire.Plain.Serializer.Read<Generated>(Encoding.UTF8.GetBytes(Direct(value)), format, new("admin"))));

        value.Anything = new Vault { Pin = 1234 };
        var xml = Wire.Plain.Serializer.WriteToString(value, format, new("public"));
        Assert.Contains("<id xmlns=\"urn:a\">1</id>", xml);
        Assert.DoesNotMatch("urn:b|Pin", xml);
    }

    private static string Write<T>(T value, string view) => Wire.Plain.Serializer.WriteToString(value, Format, new WireOptions(view));

    private static string Direct<T>(T value, XmlAttributeOverrides overrides = null)
    {
        using var bytes = new MemoryStream();
        (overrides is null ? new XmlSerializer(typeof(T)) : new XmlSerializer(typeof(T), overrides)).Serialize(bytes, value);
        return Encoding.UTF8.GetString(bytes.ToArray());
    }

    public enum Stage
    {
        Open,
        [XmlEnum("P")]
        Paid,
    }

    [Visible("public"), XmlRoot("invoice", Namespace = "urn:invoices")]
    public sealed class Invoice
    {
        [XmlAttribute("no")]
        public int Number { get; set; }

        [XmlAttribute, Visible("admin")]
        public int Risk { get; set; }

        [XmlElement(DataType = "date")]
        public DateTime Day { get; set; }

        [DefaultValue(Stage.Open)]
        public Stage Status { get; set; }

        public int Discount { get; set; }

        [XmlIgnore]
        public bool DiscountSpecified { get; set; }

        [Visible("admin")]
        public decimal Cost { get; set; }

        [XmlElement(IsNullable = true), Visible("admin")]
        public string Memo { get; set; }

        [XmlElement(Namespace = "urn:banks"), Masked(Until = "admin", KeepLast = 4)]
        public string Iban { get; set; }

        [XmlElement(DataType = "hexBinary")]
        public byte[] Hash { get; set; }

        [XmlElement("line")]
        public List<Line> Lines { get; } = [];

        [XmlArray("tags"), XmlArrayItem("tag")]
        public string[] Tags { get; set; }

        [XmlElement("cash", typeof(Line)), XmlElement("work", typeof(Service))]
        public List<Line> Payments { get; set; }

        public Vault Vault { get; set; }
    }

    [Visible("public"), XmlInclude(typeof(Service))]
    public class Line
    {
        [XmlAttribute("margin"), Visible("admin")]
        public int Margin { get; set; }

        [XmlText]
        public string Text { get; set; }
    }

    [Visible("public"), XmlType("service")]
    public sealed class Service : Line
    {
        [XmlAttribute]
        public int Hours { get; set; }
    }

    public enum Kind
    {
        Amount,
        Fee,
        Text,
    }

    [Visible("public"), XmlInclude(typeof(Vault))]
    public sealed class Generated
    {
        [XmlElement("Amount", typeof(decimal)), XmlElement("Fee", typeof(decimal)), XmlElement("Text", typeof(string)), XmlChoiceIdentifier(nameof(Kinds))]
        public object[] Items { get; set; }

        [XmlIgnore]
        public Kind[] Kinds { get; set; }

        [XmlElement("id", Namespace = "urn:a")]
        public int Open { get; set; }

        [XmlElement("id", Namespace = "urn:b"), Visible("admin")]
        public int Closed { get; set; }

        public object Anything { get; set; }
    }

    [Visible("admin")]
    public sealed class Vault
    {
        public int Pin { get; set; } = 99;
    }
}
