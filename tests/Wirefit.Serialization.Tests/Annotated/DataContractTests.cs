#nullable disable
using System.Runtime.Serialization;
using System.Text;
using System.Xml;

namespace Wirefit.Serialization.Tests;

public class DataContractTests
{
    private static readonly XmlContractFormat Format = new XmlContractFormat("xml", "text/xml").WithDataContract<Account>();

    private static readonly Account Sample = new("n")
    {
        Name = "a < b",
        Balance = 5,
        Opened = new DateTimeOffset(2020, 1, 2, 3, 4, 5, TimeSpan.FromHours(2)),
        Level = Level.Gold,
        Tags = ["x"],
        Cards = new() { ["main"] = new Card { Pin = 1 }, ["gold"] = new GoldCard { Pin = 2, Perks = 3 } },
    };

    [Fact]
    public void With_nothing_hidden_the_bytes_are_the_serializers_own()
    {
        Assert.Empty(Format.FindFaults(Wire.Plain.Serializer));
        Assert.Equal(Direct(Sample), Wire.Plain.Serializer.WriteToString(Sample, Format, new("admin")));
        Assert.Equal(Direct(new List<Account> { Sample }), Wire.Plain.Serializer.WriteToString<List<Account>>([Sample], Format, new("admin")));
    }

    [Theory]
    [InlineData(false)]
    [InlineData(true)]
    public void Hidden_members_are_as_if_the_contract_lacked_them(bool indented)
    {
        var settings = indented ? new XmlWriterSettings { Indent = true, Encoding = new UTF8Encoding(false) } : null;
        var lesser = new Lesser.Account { Name = Sample.Name, Opened = Sample.Opened, Level = Sample.Level, Tags = Sample.Tags, Cards = new() { ["main"] = new Lesser.Card(), ["gold"] = new Lesser.GoldCard { Perks = 3 } } };

        Assert.Equal(Direct(lesser, settings), Wire.Plain.Serializer.WriteToString(Sample, new XmlContractFormat("xml", "text/xml").WithDataContract<Account>(settings), new("public")));
    }

    [Fact]
    public void What_the_serializer_wrote_reads_back_even_in_an_order_that_it_would_drop()
    {
        Assert.Equal(Direct(Sample), Direct(Read(Direct(Sample), "admin")));
        Assert.Equal(("n", 5), Read("<account><name>n</name><Balance>5</Balance></account>", "admin") is var read ? (read.Name, read.Balance) : default);
        Assert.Contains("/account/Balance", Assert.Throws<InputException>(() => Read("<account><Balance>5</Balance></account>", "public")).Message);
    }

    [Fact]
    public void What_could_leak_or_fail_under_a_view_is_found_before_any_request()
    {
        Assert.Contains("Awkward._secret", Wire.Plain.Serializer.FindOutputFaults(typeof(Awkward)).Single());
        Assert.Contains("Awkward.Required is hidden from some view", new XmlContractFormat("xml", "text/xml").WithDataContract<Awkward>().FindFaults(Wire.Plain.Serializer).Single());
    }

    private static Account Read(string xml, string view) => Wire.Plain.Serializer.Read<Account>(Encoding.UTF8.GetBytes(xml), Format, new(view));

    private static string Direct<T>(T value, XmlWriterSettings settings = null)
    {
        using var bytes = new MemoryStream();
        if (settings is null)
        {
            new DataContractSerializer(typeof(T)).WriteObject(bytes, value);
        }
        else
        {
            using var xml = XmlWriter.Create(bytes, settings);
            new DataContractSerializer(typeof(T)).WriteObject(xml, value);
        }

        return Encoding.UTF8.GetString(bytes.ToArray());
    }

    [DataContract(Name = "level", Namespace = "urn:bank")]
    public enum Level
    {
        [EnumMember]
        Plain,
        [EnumMember(Value = "G")]
        Gold,
    }

    [Visible("public"), DataContract(Name = "account", Namespace = "urn:bank")]
    public sealed class Account(string note)
    {
        public Account()
            : this(null)
        {
        }

        [DataMember(Name = "name")]
        public string Name { get; set; }

        [DataMember, Visible("admin")]
        public int Balance { get; set; }

        [DataMember(Order = 1)]
        public DateTimeOffset Opened { get; set; }

        [DataMember(EmitDefaultValue = false)]
        public Level Level { get; set; }

        [DataMember]
        public List<string> Tags { get; set; }

        [DataMember]
        public Dictionary<string, Card> Cards { get; set; }

        [DataMember, Visible("admin")]
        internal string Note { get; set; } = note;
    }

    [DataContract(Name = "card", Namespace = "urn:cards"), KnownType(typeof(GoldCard))]
    public class Card
    {
        [DataMember, Visible("admin")]
        public int Pin { get; set; }
    }

    [Visible("public"), DataContract(Name = "gold", Namespace = "urn:cards")]
    public sealed class GoldCard : Card
    {
        [DataMember]
        public int Perks { get; set; }
    }

    [Visible("public"), DataContract]
    public sealed class Awkward
    {
        [DataMember(Name = "Secret")]
        private string _secret;

        [Hidden]
        public string Secret { get => _secret; set => _secret = value; }

        [DataMember(IsRequired = true, EmitDefaultValue = false), Visible("admin")]
        public string Required { get; set; }
    }

    /// <summary>The same contracts without their hidden members.</summary>
    public static class Lesser
    {
        [DataContract(Name = "account", Namespace = "urn:bank")]
        public sealed class Account
        {
            [DataMember(Name = "name")]
            public string Name { get; set; }

            [DataMember(Order = 1)]
            public DateTimeOffset Opened { get; set; }

            [DataMember]
            public Level Level { get; set; }

            [DataMember]
            public List<string> Tags { get; set; }

            [DataMember]
            public Dictionary<string, Card> Cards { get; set; }
        }

        [DataContract(Name = "card", Namespace = "urn:cards"), KnownType(typeof(GoldCard))]
        public class Card;

        [DataContract(Name = "gold", Namespace = "urn:cards")]
        public sealed class GoldCard : Card
        {
            [DataMember]
            public int Perks { get; set; }
        }
    }
}
