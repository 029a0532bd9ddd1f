using System.Text.Json;
using Newtonsoft.Json;
using Wirefit.Newtonsoft;

namespace Wirefit.Serialization.Tests;

/// <summary>The examples of the pages on views and models.</summary>
public class DocExamples
{
    private static readonly Client Ann = new("Ann", "Kiel", "DE001234");

    [Fact]
    public void Audiences_add_up()
    {
        var rules = new ViewRules().Views("public", "admin").Audience("support").Audience("finance");
        var serializer = new WireSerializer(rules);
        var both = new WireOptions(serializer.Combine("support", "finance"));

        Assert.Equal("""{"fullName":"Ann","address":"Kiel","iban":"DE001234"}""", serializer.WriteToString(Ann, WireFormat.Json, both));
    }

    [Fact]
    public void A_format_follows_the_apps_serializer()
    {
        var serializer = new WireSerializer(new ViewRules().Views("public", "admin").Audience("support").Audience("finance"));

        var system = WireFormat.JsonLike(new JsonSerializerOptions { PropertyNamingPolicy = JsonNamingPolicy.SnakeCaseLower });
        var newtonsoft = NewtonsoftFormat.JsonLike(new JsonSerializerSettings { NullValueHandling = NullValueHandling.Ignore });

        Assert.Equal("""{"full_name":"Ann"}""", serializer.WriteToString(Ann, system, new("public")));
        Assert.Equal("""{"FullName":"Ann"}""", serializer.WriteToString(Ann, newtonsoft, new("public")));
    }

    [Fact]
    public void A_patch_works_without_functions()
    {
        var (serializer, stored) = (new WireSerializer(new ViewRules().Views("public", "admin").Audience("support").Audience("finance")), Ann);
        var body = """{"address":"Ulm"}"""u8.ToArray();

        var patch = serializer.Parse(body, typeof(Client), WireFormat.Json, new WireOptions("support")).AsMergePatch();
        var updated = (Client)patch.Bind(stored);

        Assert.Equal(Ann with { Address = "Ulm" }, updated);
    }

    [Visible("public")]
    public sealed record Client(
        string FullName,
        [property: Visible("support", "admin")] string Address,
        [property: Visible("finance")] string Iban);
}
