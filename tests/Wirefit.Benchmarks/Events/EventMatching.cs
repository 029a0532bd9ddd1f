using System.Text.Json;
using BenchmarkDotNet.Attributes;
using Wirefit.Events;

namespace Wirefit.Benchmarks;

/// <summary>Three subscriptions match. Of the others, a third each want another type, another source and another customer.</summary>
public class EventMatching
{
    private const string Type = "question.asked";

    private readonly WireNode _event = new WireSerializer(Samples.AddRules(new ViewRules())).ToNodes(Samples.Questions(1)[0], new WireOptions("public"));
    private readonly SubscriptionIndex _hundred = Index(100);
    private readonly SubscriptionIndex _tenThousand = Index(10_000);

    [GlobalSetup]
    public void Setup()
    {
        if ((Among100(), Among10000()) != (3, 3))
        {
            throw new InvalidOperationException("Other subscriptions match than the three that should.");
        }
    }

    [Benchmark(Baseline = true)]
    public int Among100() => _hundred.Match(Type, "/here", _ => _event).Count();

    [Benchmark]
    public int Among10000() => _tenThousand.Match(Type, "/here", _ => _event).Count();

    private static SubscriptionIndex Index(int count) => new(Enumerable.Range(0, count).Select(index => KnownSubscription.New((index % 3) switch
    {
        0 => new Subscription { View = "public", Types = [index == 0 ? "question.*" : $"other{index}.*"] },
        1 => new Subscription { View = "public", Types = [Type], Source = index == 1 ? "/here" : $"/server{index}" },
        _ => new Subscription { View = "public", Types = [Type], Where = new Dictionary<string, object> { ["tags"] = Text("xml"), ["author.customerId"] = Text($"K{index - 2:D7}") } },
    })));

    private static JsonElement Text(string value) => JsonSerializer.SerializeToElement(value);
}
