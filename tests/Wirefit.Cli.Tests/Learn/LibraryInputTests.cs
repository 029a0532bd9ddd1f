using System.Text;
using Wirefit.Learning;
using Wirefit.Serialization;

namespace Wirefit.Cli.Tests;

/// <summary>What the library refuses by itself, where the tool would have checked its arguments first.</summary>
public class LibraryInputTests
{
    [Fact]
    public void Learning_needs_a_sample() => Assert.Throws<ArgumentException>(() => LearnedContract.FromSamples());

    [Theory]
    [InlineData("")]
    [InlineData("Shop.")]
    [InlineData("Shop; class Other { }")]
    public void Only_a_namespace_goes_into_the_records(string name)
    {
        var learned = LearnedContract.FromSamples(new XmlSample("<a><b>1</b></a>"u8));

        Assert.Equal("namespaceName", Assert.Throws<ArgumentException>(() => learned.ToCSharp(name)).ParamName);
    }

    [Fact]
    public void A_code_page_is_asked_for_and_never_guessed()
    {
        var message = Encoding.Latin1.GetBytes("<a>Köln</a>");

        var refusal = Assert.Throws<InputException>(() => new XmlSample(message));
        var learned = LearnedContract.FromSamples(new XmlSample(message, "windows-1252"));

        Assert.Equal("fallbackEncoding", Assert.Single(refusal.Errors).Path);
        Assert.Equal(Likeness.Identical, RoundTrip.Of(XmlContract.Parse(learned.Text), message).Likeness);
    }

    [Fact]
    public void A_sample_nests_no_deeper_than_its_limits()
    {
        var limits = new WireLimits { MaxDepth = 1 };

        Assert.Throws<InputException>(() => new XmlSample("<a><b><c/></b></a>"u8, limits: limits));
    }
}
