using ServiceStack.Text;

namespace Wirefit.Serialization.Tests;

/// <summary>Compares with what ServiceStack.Text itself writes for the same visible members.</summary>
public class ParityTests
{
    [Fact]
    public void Json_and_jsv_are_the_same_bytes_for_every_kind_of_value()
    {
        for (var seed = 0; seed < Scale.Of(300); seed++)
        {
            AssertSame(Kitchen.Random(seed));
        }
    }

    [Fact]
    public void So_are_subclasses_object_members_and_nulls_in_collections()
    {
        AssertSame(new Zoo { Star = new Dog { Name = "a", Tricks = 2 }, Anything = new Animal { Name = "b" }, All = [new Animal(), null, new Dog()], ByName = new() { ["x"] = new Dog(), ["y"] = null } });
        AssertSame(new Zoo { Anything = new List<object> { 1, "two", new Dog(), 2.5f, Rights.Read | Rights.Write, new Uri("https://example.com/a?b=c") } });
        AssertSame<Animal>(new Dog());
        AssertSame<object>(new Dog());
    }

    [Fact]
    public void Hidden_members_are_as_if_the_type_lacked_them()
    {
        var made = new DateTime(2014, 8, 27, 14, 30, 23, 123, DateTimeKind.Utc);

        var written = Wire.Plain.Write(new SecretPart("p", 7, made), format: "servicestack-json");

        Assert.Equal(JsonSerializer.SerializeToString(new Part("p", made)), written);
        Assert.Equal("""{"Name":"p","Made":"\/Date(1409149823123)\/"}""", written);
    }

    [Fact]
    public void A_time_without_a_zone_is_written_as_on_a_machine_in_utc()
    {
        var part = new Part("p", new DateTime(2014, 8, 27, 14, 30, 23));

        Assert.Equal("""{"Name":"p","Made":"\/Date(1409149823000-0000)\/"}""", Wire.Plain.Write(part, format: "servicestack-json"));
        if (TimeZoneInfo.Local.GetUtcOffset(part.Made.Value) == TimeSpan.Zero)
        {
            AssertSame(new[] { part.Made.Value, part.Made.Value.Date, part.Made.Value.AddTicks(12_345), part.Made.Value.AddMilliseconds(120), DateTime.SpecifyKind(part.Made.Value, DateTimeKind.Local), default });
        }
    }

    [Fact]
    public void Csv_is_the_same_where_no_cell_could_be_a_formula()
    {
        var rows = Enumerable.Range(0, 50).Select(seed => Kitchen.Random(seed) with { Text = "say \"hi\",\nthen go", Bytes = [1], Money = 1.5m, Words = ["a,b"], Prices = [], Parts = [], Spares = [], Main = new("m", DateTime.UnixEpoch) }).ToList();

        Assert.Equal(CsvSerializer.SerializeToCsv(rows), Wire.Plain.Write(rows, format: "csv"));
    }

    [Fact]
    public void The_settings_of_the_surrounding_code_change_nothing()
    {
        var expected = Wire.Plain.Write(Kitchen.Random(1), format: "servicestack-json");

        using var scope = JsConfig.With(new Config { DateHandler = DateHandler.UnixTime, TreatEnumAsInteger = true, EscapeUnicode = true });

        Assert.Equal(expected, Wire.Plain.Write(Kitchen.Random(1), format: "servicestack-json"));
        Assert.Equal(DateHandler.UnixTime, JsConfig.DateHandler);
    }

    [Theory]
    [InlineData("jsv", "{Name:a,Made:")]
    [InlineData("jsv", "{Name:\"a}")]
    [InlineData("jsv", "{Name:a}}")]
    [InlineData("jsv", "{Name:a,Made:abc}")]
    [InlineData("servicestack-json", "{\"Name\":\"a\"")]
    public void Reading_is_strict_where_the_library_is_not(string format, string text) => Assert.Contains("(line 1, column", Wire.Plain.Refuse<Part>(text, format: format).Message);

    private static void AssertSame<T>(T value)
    {
        Assert.Equal(JsonSerializer.SerializeToString(value), Wire.Plain.Write(value, format: "servicestack-json"));
        Assert.Equal(TypeSerializer.SerializeToString(value), Wire.Plain.Write(value, format: "jsv"));
    }

    [Flags]
    public enum Rights
    {
        None = 0,
        Read = 1,
        Write = 2,
    }

    [Visible("public")]
    public sealed record SecretPart(string Name, [property: Visible("admin")] int Cost, DateTime Made);

    [Visible("public")]
    public class Animal
    {
        public string Name { get; set; }
    }

    [Visible("public")]
    public sealed class Dog : Animal
    {
        public int Tricks { get; set; }
    }

    [Visible("public")]
    public sealed class Zoo
    {
        public Animal Star { get; set; }

        public object Anything { get; set; }

        public List<Animal> All { get; set; }

        public Dictionary<string, Animal> ByName { get; set; }
    }
}
