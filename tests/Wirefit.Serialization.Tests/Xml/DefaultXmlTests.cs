using System.Text;
using System.Xml;
using System.Xml.Linq;
using System.Xml.Serialization;

namespace Wirefit.Serialization.Tests;

public class DefaultXmlTests
{
    private static readonly Part Expected = new("é", new DateTime(2020, 1, 2, 0, 0, 0, DateTimeKind.Utc));

    [Fact]
    public void It_is_the_document_that_XmlSerializer_writes()
    {
        List<Order> orders = [new() { Id = 1, Note = "a < b & \"c\"", Tags = ["x", ""], Lines = [], When = DateTime.UnixEpoch }, new() { Tags = [], Lines = [new Order()] }];
        using var expected = new MemoryStream();
        using (var xml = XmlWriter.Create(expected, new XmlWriterSettings { Encoding = new UTF8Encoding(false) }))
        {
            new XmlSerializer(orders.GetType()).Serialize(xml, orders, new XmlSerializerNamespaces([XmlQualifiedName.Empty]));
        }

        Assert.Equal(Encoding.UTF8.GetString(expected.ToArray()), Wire.Plain.Write(orders, format: "xml"));
    }

    [Fact]
    public void A_forbidden_character_becomes_the_replacement_character_and_the_list_survives()
    {
        string[] values = ["a\u0002b", "a\uD800b", "a\uFFFFb", "]]>", "fine"];

        var written = XDocument.Parse(Wire.Plain.Write(values, format: "xml")).Root.Elements().Select(item => item.Value);

        Assert.Equal(["a\uFFFDb", "a\uFFFDb", "a\uFFFDb", "]]>", "fine"], written);
    }

    [Fact]
    public void Line_ends_read_back_unchanged_from_text_and_attributes()
    {
        var entries = XDocument.Parse(Wire.Plain.Write(new Dictionary<string, string> { ["a\nb\t"] = "a\nb", ["a\rb"] = "a\r\nb\r" }, format: "xml")).Root.Elements();

        Assert.Equal([("a\nb\t", "a\nb"), ("a\rb", "a\r\nb\r")], entries.Select(entry => ((string)entry.Attribute("Key"), entry.Value)));
    }

    [Fact]
    public void Text_longer_than_the_buffer_is_whole()
    {
        var text = string.Concat(Enumerable.Repeat("😀é<x", 20_000));

        Assert.Equal(text, XDocument.Parse(Wire.Plain.Write(text, format: "xml")).Root.Value);
    }

    [Theory]
    [InlineData("<Part><Made>2020-01-02T00:00:00Z</Made><Name>é</Name></Part>")]
    [InlineData("\uFEFF\n\n<?xml version='1.0'?><!-- c --><p:part xmlns:p='urn:x'>\n <p:name>é<!-- c --></p:name><p:made> 2020-01-02T00:00:00Z </p:made></p:part>")]
    [InlineData("<?xml version='1.0' encoding='utf-16'?><part name='é'><made><![CDATA[2020-01-02T00:00:00Z]]></made></part>")]
    [InlineData("<!DOCTYPE Part SYSTEM 'missing.dtd' [<!ENTITY unused 'x'>]><Part><Name>&#233;</Name><Made>2020-01-02T00:00:00Z</Made></Part>")]
    public void Order_prefixes_comments_and_a_doctype_do_not_matter(string xml)
    {
        Assert.Equal(Expected, Wire.Plain.Read<Part>(xml, format: "xml"));
        Assert.Equal([Expected], Wire.Plain.Read<List<Part>>(xml, format: "xml"));
    }

    [Theory]
    [InlineData("iso-8859-1", "<?xml version='1.0' encoding='ISO-8859-1'?>", null)]
    [InlineData("iso-8859-1", "<?xml version='1.0' encoding='utf-8'?>", "text/xml; charset=\"windows-1252\"")]
    [InlineData("utf-16", "\uFEFF", null)]
    [InlineData("utf-16BE", "<?xml version='1.0' encoding='UTF-16'?>", null)]
    public void The_encoding_comes_from_the_mark_the_header_or_the_declaration(string encoding, string start, string? contentType)
    {
        var bytes = Encoding.GetEncoding(encoding).GetBytes($"{start}<Part><Name>é</Name></Part>");

        Assert.Equal("é", Wire.Plain.Serializer.Read<Part>(bytes, WireFormat.Xml, new("public"), contentType).Name);
    }

    [Fact]
    public void An_unknown_element_is_reported_and_what_follows_is_still_read()
    {
        var errors = Wire.Plain.Refuse<Part>("<Part>\n<Name>a</Name>\n<Odd><Deep/></Odd>\n<Made>CANARY</Made></Part>", format: "xml").Errors;

        Assert.Equal(["Odd", "made"], errors.Select(error => error.Path));
        Assert.EndsWith("(line 3, column 2)", errors[0].Message);
    }

    [Theory]
    [InlineData("<!DOCTYPE Part [<!ENTITY e 'CANARY'>]><Part><Name>&e;</Name></Part>", "Name")]
    [InlineData("<Part><Name>CANARY</Na", "Name")]
    [InlineData("<Part><Name>a</Name></Part><CANARY/>", "$")]
    [InlineData("<Part>CANARY<Name>a</Name></Part>", "$")]
    [InlineData("<Part><Name>a</Name><name>CANARY</name></Part>", "name")]
    [InlineData(" ", "$")]
    public void Bad_xml_is_refused_without_quoting_it(string xml, string path)
    {
        var refusal = Wire.Plain.Refuse<Part>(xml, format: "xml");

        Assert.Equal(path, refusal.Errors.Single().Path);
        Assert.DoesNotContain("CANARY", refusal.ToString());
    }

    [Fact]
    public void An_attribute_is_never_a_list_item() =>
        Assert.Equal("tags", Wire.Plain.Refuse<Order>("<Order><Tags count='1'><Tag>a</Tag></Tags></Order>", format: "xml").Errors[0].Path);

    [Visible("public")]
    public sealed class Order
    {
        public int Id { get; set; }

        public string Note { get; set; }

        public DateTime When { get; set; }

        public List<string> Tags { get; set; }

        public Order[] Lines { get; set; }
    }
}
