using System.Xml.Linq;

namespace Wirefit.Release.Tests;

public class SuppressionTests
{
    // The comparison cannot tell a wider AttributeUsage from a narrower one. Its other findings are all breaks.
    private const string ChangedAttributeArguments = "CP0015";

    [Fact]
    public void Only_a_change_of_an_attributes_arguments_may_be_suppressed()
    {
        var suppressed = Directory.GetDirectories(Path.Combine(Repository.Root, "src"))
            .SelectMany(project => Directory.GetFiles(project, "CompatibilitySuppressions.xml"))
            .SelectMany(file => XDocument.Load(file).Descendants("Suppression"));

        Assert.All(suppressed, finding =>
        {
            Assert.Equal(ChangedAttributeArguments, (string)finding.Element("DiagnosticId"));
            Assert.NotNull(finding.Element("Target"));
        });
    }
}
