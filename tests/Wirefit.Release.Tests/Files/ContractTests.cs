using System.Text.Json.Nodes;
using Wirefit.Serialization;

namespace Wirefit.Release.Tests;

public class ContractTests
{
    [Theory]
    [InlineData("0.1.0/Contract", "order-1")]
    [InlineData("0.1.0/Contract", "order-2")]
    public void A_learned_contract_converts_both_ways_as_it_did(string folder, string sample)
    {
        var contract = XmlContract.Load(Fixture.At($"{folder}/order.contract"));
        var xml = File.ReadAllBytes(Fixture.At($"{folder}/{sample}.xml"));
        var json = File.ReadAllBytes(Fixture.At($"{folder}/{sample}.json"));

        Assert.Equal(JsonNode.Parse(json).ToJsonString(), JsonNode.Parse(contract.ToJson(xml)).ToJsonString());
        Assert.Equal(xml, contract.ToXml(json));
    }
}
