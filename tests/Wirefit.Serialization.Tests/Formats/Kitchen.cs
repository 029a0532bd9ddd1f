using System.Collections.Immutable;

namespace Wirefit.Serialization.Tests;

public enum Colour
{
    Red,
    DarkGreen,
}

/// <summary>One member of every kind, with no hidden ones, so that other serializers can be compared on it.</summary>
[Visible("public")]
public sealed record Kitchen
{
    private static readonly string[] Awkward =
        ["plain", "\"Anon\" Review", "a,b", "line\nbreak", "cr\rlf\r\n", "=1+1", "+49 30 1", "05021", "'=x", "-", "@home", "<b>&amp;</b>", "]]>", "{a:[1]}", "Ünï 😀", "tab\there", " padded ", "back\\slash/", "a;b"];

    public string Text { get; init; }

    public string? Missing { get; init; }

    public int Count { get; init; }

    public long? Big { get; init; }

    public decimal Money { get; init; }

    public double Ratio { get; init; }

    public bool Flag { get; init; }

    public Colour Colour { get; init; }

    public Guid Id { get; init; }

    public DateTime When { get; init; }

    public DateTimeOffset Stamp { get; init; }

    public DateOnly Day { get; init; }

    public TimeOnly Time { get; init; }

    public TimeSpan Span { get; init; }

    public byte[] Bytes { get; init; }

    public List<string> Words { get; init; }

    public int[] Numbers { get; init; }

    public Dictionary<string, decimal> Prices { get; init; }

    public Dictionary<int, Part> Parts { get; init; }

    public ImmutableList<Part> Spares { get; init; }

    public Part? Main { get; init; }

    public static Kitchen Random(int seed)
    {
        var random = new Random(seed);
        var when = DateTime.UnixEpoch.AddMilliseconds(random.NextInt64(-1_000_000_000_000, 4_000_000_000_000));
        return new Kitchen
        {
            Text = Word(),
            Count = random.Next(int.MinValue, int.MaxValue),
            Big = random.Next(2) == 0 ? null : random.NextInt64(),
            Money = random.Next(-1_000_000, 1_000_000) / 100m,
            Ratio = random.Next(-100_000, 100_000) / 64.0,
            Flag = random.Next(2) == 0,
            Colour = (Colour)random.Next(2),
            Id = new Guid(random.Next(), 1, 2, [3, 4, 5, 6, 7, 8, 9, 10]),
            When = when,
            Stamp = new DateTimeOffset(when).ToOffset(TimeSpan.FromMinutes(30 * random.Next(-20, 20))),
            Day = DateOnly.FromDateTime(when),
            Time = new TimeOnly(random.Next(24), random.Next(60), random.Next(60)),
            Span = TimeSpan.FromSeconds(random.Next(1_000_000)),
            Bytes = [(byte)random.Next(256), 1, 2],
            Words = [.. Enumerable.Range(0, random.Next(3)).Select(_ => Word())],
            Numbers = [.. Enumerable.Range(0, random.Next(3)).Select(_ => random.Next())],
            Prices = new() { [Word().Trim()] = 1.50m },
            Parts = new() { [random.Next()] = new Part(Word(), when) },
            Spares = [new Part(Word(), null)],
            Main = random.Next(2) == 0 ? null : new Part(Word(), when),
        };

        string Word() => Awkward[random.Next(Awkward.Length)];
    }
}

[Visible("public")]
public sealed record Part(string Name, DateTime? Made);
