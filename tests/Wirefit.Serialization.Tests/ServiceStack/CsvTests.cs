using System.Text;
using Wirefit.ServiceStack;

namespace Wirefit.Serialization.Tests;

public class CsvTests
{
    private const string Clean = "CompanyName,Zip,Credit,Since\r\n\"Café, €1\",05021,1250.5,2009-04-25\r\nB,,,\r\n";

    private static readonly Row[] Expected = [new("Café, €1", "05021", 1250.5m, new DateOnly(2009, 4, 25)), new("B")];

    [Theory]
    [InlineData("\"Anon\" Review", "\"\"\"Anon\"\" Review\"")]
    [InlineData("two\nlines", "\"two\nlines\"")]
    [InlineData("=1+1", "'=1+1")]
    [InlineData("+49 30 1", "'+49 30 1")]
    [InlineData("-2+3", "'-2+3")]
    [InlineData("@SUM(A1)", "'@SUM(A1)")]
    [InlineData("  =1", "'  =1")]
    [InlineData("\t=1", "\"'\t=1\"")]
    [InlineData("=\"x\"", "\"'=\"\"x\"\"\"")]
    [InlineData("'=1", "''=1")]
    [InlineData("'tis", "'tis")]
    [InlineData("05021", "05021")]
    public void A_cell_never_runs_as_a_formula_and_reads_back_whole(string value, string cell)
    {
        var csv = Wire.Plain.Write(new Row(value, Credit: -5), format: "csv");

        Assert.Equal($"CompanyName,Zip,Credit,Since\r\n{cell},,-5,\r\n", csv);
        Assert.Equal(new Row(value, Credit: -5), Wire.Plain.Read<Row>(csv, format: "csv"));
    }

    [Fact]
    public void An_empty_list_still_has_its_header() => Assert.Equal("CompanyName,Zip,Credit,Since\r\n", Wire.Plain.Write(Array.Empty<Row>(), format: "csv"));

    [Theory]
    [InlineData("utf-8", true)]
    [InlineData("utf-16", true)]
    [InlineData("utf-16", false)]
    [InlineData("utf-16BE", true)]
    [InlineData("windows-1252", false)]
    public void Any_usual_encoding_gives_the_same_records(string name, bool marked)
    {
        var encoding = CodePagesEncodingProvider.Instance.GetEncoding(name) ?? Encoding.GetEncoding(name);

        Assert.Equal(Expected, Wire.Plain.Serializer.Read<Row[]>(encoding.GetBytes((marked ? "\uFEFF" : "") + Clean), ServiceStackFormats.Csv, new("public")));
    }

    [Fact]
    public void Utf8_with_a_stray_byte_is_refused_rather_than_read_as_a_code_page() => Assert.Contains(
        "not valid utf-8",
        Assert.Throws<InputException>(() => Wire.Plain.Serializer.Read<Row[]>((byte[])[.. "CompanyName\nCafé\nB"u8, 0xE9], ServiceStackFormats.Csv, new("public"))).Message);

    [Theory]
    [InlineData("CompanyName,Zip,Credit,Since\n\"Café, €1\",05021,1250.5,2009-04-25\n\uFEFFCompanyName,Zip,Credit,Since\nB,,,")]
    [InlineData("CompanyName|Zip|Credit|Since\nCafé, €1|05021|1'250.5|25-Apr-2009\nB|||")]
    [InlineData("CompanyName;Zip;Credit;Since\nCafé, €1;05021;1.250,50;25.04.2009\nB;;;")]
    [InlineData("sep=;\r\nCompanyName;Zip;Credit;Since\r\nCafé, €1;05021;1250,5;25/04/2009\r\nB;;;\r\n")]
    [InlineData("CompanyName\tZip\tCredit\tSince\rCafé, €1\t=\"05021\"\t1,250.50\t4/25/2009 12:00:00 AM\rB\t\t\t\r")]
    [InlineData("\"Our customers, April\",,,\n\n,,,\ncompany name,ZIP, credit ,Since\n\n\"Café, €1\",05021,1250.5,2009/4/25\n,,,\nB,,,\n\n")]
    [InlineData("\"company_name\",\"Zip\",\"Credit\",\"Since\",\"\"\n\"Café, €1\",\"05021\",\"1 250.5\",\"2009-04-25 00:00:00\",\"\"\n\"B\",\"\",\"\",\"\",\"\"")]
    [InlineData("Since, Credit, Zip, CompanyName\n2009-04-25, 1250.5, 05021, \"Café, €1\"\n, , , B")]
    public void What_a_spreadsheet_saves_gives_the_same_records(string csv) => Assert.Equal(Expected, Wire.Plain.Read<Row[]>(csv, format: "csv"));

    [Theory]
    [InlineData("CompanyName,Since\nA,\nB,03/04/2009", "[1].since", "ambiguous: either the day or the month may come first. Write it as in 2001-12-31. (line 3)")]
    [InlineData("CompanyName,Since\nA,25.04.09", "[0].since", "no century")]
    [InlineData("CompanyName,Credit\nA,\"1,250\"", "[0].credit", "ambiguous")]
    [InlineData("CompanyName;Credit\nA;1.250", "[0].credit", "ambiguous")]
    [InlineData("CompanyName,Credit\n\"A\nA\",1\nB,CANARY", "[1].credit", "Expected a number such as 12.5. (line 4)")]
    [InlineData("CompanyName,Zip\nA,1,CANARY", "[0]", "Cell 3 has no header")]
    [InlineData("CompanyName,Zip\nCANARY", "[0]", "has 1 cells, but the header has 2")]
    [InlineData("CompanyName,Zip\nA,\"CANARY", "[0]", "not closed")]
    [InlineData("CompanyName,Zip\n\"CANARY\" Review,1", "[0]", "after its closing quote")]
    [InlineData("CompanyName,Secret\nA,", "Secret", "no such member")]
    [InlineData("CompanyName,company name\nA,B", "companyname", "more than once")]
    [InlineData("CANARY,1\nB,2", "$", "No header row")]
    [InlineData("CANARY,Acme,5000,Credit", "$", "No header row")]
    [InlineData("A,CANARY\nCompanyName,Zip\nB,2", "$", "above the header looks like a record")]
    [InlineData("sep= \nA B", "$", "No header row")]
    public void What_is_ambiguous_or_broken_is_refused_with_its_cause(string csv, string path, string cause)
    {
        var refusal = Wire.Plain.Refuse<Row[]>(csv, format: "csv");

        Assert.Equal(path, refusal.Errors.Single().Path);
        Assert.Contains(cause, refusal.Message);
        Assert.DoesNotContain("CANARY", refusal.ToString());
    }

    [Visible("public")]
    public sealed record Row(string CompanyName, string? Zip = null, decimal? Credit = null, DateOnly? Since = null, [property: Visible("admin")] string? Secret = null);
}
