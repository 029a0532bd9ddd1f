using System.Text;
using System.Text.Json.Nodes;

namespace Wirefit.Backend.Tests;

public abstract class LegacyTests(Backend backend)
{
    private const string ContentType = "text/xml; charset=ISO-8859-1";

    private static readonly string Whole = Document("""
        <CUSTOMER ID="L1" ACTIVE="Y">
          <COMPANY><![CDATA[Süß & ]]>&#321;<![CDATA[ad]]></COMPANY>
          <CONTACT TITLE="contact-title">contact-name-L1</CONTACT>
          <ADDRESS>
            <STREET>contact-street 1</STREET>
            <CITY>Ulm</CITY>
            <REGION/>
            <ZIP>05021</ZIP>
            <COUNTRY>Germany</COUNTRY>
          </ADDRESS>
          <PHONE>+49 contact-phone</PHONE>
          <SINCE>06.05.2011</SINCE>
          <CREDIT>98765,40</CREDIT>
        </CUSTOMER>
        """);

    private TestApp App => backend.App;

    [Fact]
    public async Task Each_role_gets_exactly_its_bytes()
    {
        await SaveAsync();

        AssertXml(Whole, await App.GetAsync("legacy/customers/L1", Backend.Admin));
        AssertXml(Whole.Replace("  <CREDIT>98765,40</CREDIT>\r\n", ""), await App.GetAsync("legacy/customers/L1", Backend.Partner));
    }

    [Fact]
    public async Task A_null_is_an_empty_element_or_an_absent_attribute()
    {
        await backend.SaveAsync(new JsonObject { ["customerId"] = "bare", ["companyName"] = "c" });

        var xml = Encoding.Latin1.GetString((await App.GetAsync("legacy/customers/bare", Backend.Admin)).Bytes);

        Assert.Contains("<CUSTOMER ID=\"bare\">\r\n  <COMPANY><![CDATA[c]]></COMPANY>\r\n  <CONTACT/>\r\n  <ADDRESS>\r\n    <STREET/>\r\n", xml);
        Assert.EndsWith("  <PHONE/>\r\n  <SINCE/>\r\n  <CREDIT/>\r\n</CUSTOMER>\r\n", xml);
        AssertXml(xml, await PostAsync(xml));
        Assert.Equal("""{"customerId":"bare","companyName":"c"}""", (await App.GetAsync("v1/admin/customers/bare", Backend.Admin)).Text);
    }

    [Theory]
    [InlineData("", "*/*", ContentType)]
    [InlineData("", "text/html", ContentType)]
    [InlineData("", "application/json, application/xml", ContentType)]
    [InlineData("", "application/json, text/xml;q=0.5", "application/json; charset=utf-8")]
    [InlineData("?format=json", "text/xml", "application/json; charset=utf-8")]
    public async Task It_answers_xml_unless_json_is_preferred(string query, string accept, string expected)
    {
        await SaveAsync();

        Assert.Equal(expected, (await App.GetAsync($"legacy/customers/L1{query}", Backend.Partner, $"Accept: {accept}")).Expect(200)["Content-Type"]);
    }

    [Fact]
    public async Task A_post_keeps_the_members_that_the_format_does_not_carry()
    {
        var expected = await SaveAsync();
        (expected["active"], expected["creditLimit"]) = (false, 1.5m);
        var edited = Whole.Replace("\"Y\"", "\"N\"").Replace("98765,40", "1,50");

        AssertXml(edited, await PostAsync(edited, "Accept: application/json"));

        Assert.True(JsonNode.DeepEquals(expected, (await App.GetAsync("v1/admin/customers/L1", Backend.Admin)).Json));
        AssertXml(Whole.Replace("ID=\"L1\"", "ID=\"new\""), await PostAsync(Whole.Replace("ID=\"L1\"", "ID=\"new\"")));
    }

    [Theory]
    [InlineData("06.05.2011", "CANARY", "bad_request", "/CUSTOMER/SINCE: Expected a date in the pattern dd.MM.yyyy. (line 13")]
    [InlineData("98765,40", "98765.40", "bad_request", "/CUSTOMER/CREDIT")]
    [InlineData("<REGION/>", "<STATE>CANARY</STATE>", "bad_request", "/CUSTOMER/ADDRESS/STATE")]
    [InlineData(" ID=\"L1\"", "", "validation_failed", "customerId")]
    public async Task A_bad_post_is_refused_in_the_modules_own_shape_and_saves_nothing(string part, string replacement, string code, string message)
    {
        await SaveAsync();

        var answer = (await PostAsync(Whole.Replace(part, replacement).Replace("Ulm", "Bonn"))).Expect(400);

        Assert.Contains($"<ERROR STATUS=\"400\" CODE=\"{code}\">", answer.Text);
        Assert.Contains(message, answer.Text);
        Assert.DoesNotContain("CANARY", answer.Text);
        AssertXml(Whole, await App.GetAsync("legacy/customers/L1", Backend.Admin));
    }

    [Theory]
    [InlineData("legacy/customers/none", Backend.Partner, 404, "not_found")]
    [InlineData("legacy/nowhere", null, 404, "not_found")]
    [InlineData("legacy/customers/L1", null, 401, "unauthorized")]
    [InlineData("legacy/customers/L1", Backend.Customer, 403, "forbidden")]
    [InlineData("POST legacy/customers", Backend.Partner, 403, "forbidden")]
    [InlineData("POST legacy/customers", Backend.Admin, 415, "unsupported_media_type")]
    [InlineData("DELETE legacy/customers/L1", Backend.Admin, 405, "method_not_allowed")]
    public async Task Errors_keep_their_status_and_have_the_same_layout(string target, string? key, int status, string code)
    {
        var answer = await App.SendAsync(target, target.StartsWith("POST", StringComparison.Ordinal) ? "{}" : null, key, "X-Correlation-Id: c1");

        var message = System.Text.RegularExpressions.Regex.Match(answer.Text, "<MESSAGE>.+</MESSAGE>").Value;
        AssertXml(Document($"<ERROR STATUS=\"{status}\" CODE=\"{code}\">\n  {message}\n  <REF>c1</REF>\n</ERROR>"), answer, status);
    }

    [Fact]
    public async Task V_xml_is_the_same_contract_under_the_routes_view()
    {
        await SaveAsync();

        var (open, admin) = (await App.GetAsync("v1/customers/L1", "Accept: application/v-xml"), await App.GetAsync("v1/admin/customers/L1?format=v-xml", Backend.Admin));

        Assert.Equal("application/v-xml; charset=ISO-8859-1", open["Content-Type"]);
        Assert.Equal(Whole, Encoding.Latin1.GetString(admin.Bytes));
        Assert.Equal(["CUSTOMER", "COMPANY", "ADDRESS", "CITY", "REGION", "COUNTRY"], System.Xml.Linq.XDocument.Load(new MemoryStream(open.Bytes)).Descendants().Select(element => element.Name.LocalName));
    }

    private static string Document(string root) => $"<?xml version=\"1.0\" encoding=\"ISO-8859-1\"?>\n{root}\n".ReplaceLineEndings("\r\n");

    private static void AssertXml(string expected, Answer answer, int status = 200)
    {
        Assert.Equal(expected, Encoding.Latin1.GetString(answer.Expect(status).Bytes));
        Assert.Equal(ContentType, answer["Content-Type"]);
    }

    private Task<Answer> PostAsync(string xml, string header = null) => App.SendAsync("POST legacy/customers", Encoding.Latin1.GetBytes(xml), Backend.Admin, "Content-Type: text/xml", header);

    private async Task<JsonObject> SaveAsync()
    {
        var customer = Backend.Full("L1");
        customer["companyName"] = "Süß & Ład";
        customer.Remove("region");
        await backend.SaveAsync(customer.DeepClone());
        return customer;
    }
}

[Collection<SharedSqlite>]
public sealed class LegacyOnSqlite(Backend backend) : LegacyTests(backend);

[Collection<SharedAzure>]
public sealed class LegacyOnAzure(AzureBackend backend) : LegacyTests(backend);
