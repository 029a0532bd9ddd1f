using System.Buffers;
using System.Text;

namespace Wirefit.Serialization.Tests;

public class ContractFitTests
{
    [Fact]
    public void Fitting_drops_what_the_contract_lacks_and_nothing_else()
    {
        for (var seed = 0; seed < Scale.Of(200); seed++)
        {
            var random = new RandomContract(seed);
            var (contract, value) = (XmlContract.Parse(random.Text), random.NextValue());
            var expected = contract.ToXml(Encoding.UTF8.GetBytes(value.ToJsonString()));
            value["added"] = "MARK";

            var xml = new ArrayBufferWriter<byte>();
            contract.Write(contract.Fit(Wire.Plain.Read<WireNode>(value.ToJsonString().Replace("\"m1\":", "\"M1\":"))), xml);

            Assert.Equal(expected, xml.WrittenSpan.ToArray());
        }
    }

    [Theory]
    [InlineData("A\n  @n = n\n  W\n    L = lines[]\n      S = sku\n  P\n    * = props{}", "n lines.sku props.*")]
    [InlineData("A\n  N = node\n    V = value\n    N = next like:N", "node.value node.next.**")]
    [InlineData("A\n  B = $value[]", "*")]
    public void Member_paths_pass_through_wrappers_lists_maps_and_cycles(string tree, string expected) =>
        Assert.Equal(expected, string.Join(' ', XmlContract.Parse($"wirefit-contract: 1\n{tree}").MemberPaths));
}
