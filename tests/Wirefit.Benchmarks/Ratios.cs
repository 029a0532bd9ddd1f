using System.Diagnostics;
using System.Linq.Expressions;
using System.Reflection;
using BenchmarkDotNet.Attributes;

namespace Wirefit.Benchmarks;

/// <summary>
/// Runs the same benchmarks in turns, and gives the median of the turns' ratios. BenchmarkDotNet runs
/// one contender after the other, so on a shared machine its ratios take in the drift between them.
/// </summary>
internal static class Ratios
{
    private const int WarmUpTurns = 6;
    private const int Turns = 21;
    private const int LeastCalls = 2;

    private static readonly TimeSpan LeastTime = TimeSpan.FromMilliseconds(80);

    public static int Run(string filter)
    {
        var groups = typeof(Ratios).Assembly.GetExportedTypes().SelectMany(type => type.GetMethods()).Where(method => method.IsDefined(typeof(BenchmarkAttribute)))
            .GroupBy(method => $"{method.DeclaringType!.Name} {method.GetCustomAttribute<BenchmarkCategoryAttribute>()?.Categories[0]}".Trim())
            .Where(group => group.Key.Contains(filter, StringComparison.OrdinalIgnoreCase)).ToList();
        foreach (var group in groups)
        {
            var type = group.First().DeclaringType!;
            foreach (var settings in Cases(type))
            {
                var subject = Activator.CreateInstance(type)!;
                settings.ForEach(setting => setting.Property.SetValue(subject, setting.Value));
                type.GetMethods().Single(method => method.IsDefined(typeof(GlobalSetupAttribute))).Invoke(subject, null);
                Console.WriteLine(string.Join(' ', settings.Select(setting => setting.Value).Prepend(group.Key)));
                Compare(subject, [.. group.OrderByDescending(method => method.GetCustomAttribute<BenchmarkAttribute>()!.Baseline)]);
            }
        }

        Check.That(groups.Count > 0, $"No benchmark is called {filter}.");
        return 0;
    }

    private static IEnumerable<List<(PropertyInfo Property, object? Value)>> Cases(Type type) => type.GetProperties().Where(property => property.IsDefined(typeof(ParamsAttribute))).Aggregate(
        Enumerable.Repeat(new List<(PropertyInfo, object?)>(), 1),
        (cases, property) => cases.SelectMany(_ => property.GetCustomAttribute<ParamsAttribute>()!.Values, (earlier, value) => earlier.Append((property, value)).ToList()));

    private static void Compare(object subject, List<MethodInfo> methods)
    {
        var calls = methods.ConvertAll(method => Expression.Lambda<Action>(Expression.Call(Expression.Constant(subject), method)).Compile());
        var turns = Enumerable.Range(0, WarmUpTurns + Turns).Select(_ => calls.ConvertAll(Measure)).ToList()[WarmUpTurns..];
        foreach (var (index, method) in methods.Index())
        {
            var (time, ratio, bytes) = (turns.Select(turn => turn[index].Time).Median(), turns.Select(turn => turn[index].Time / turn[0].Time).Median(), turns.Select(turn => turn[index].Bytes).Median());
            Console.WriteLine($"  {method.Name,-18}{time,14:N1} µs{ratio,8:F2}×{bytes,16:N0} B");
        }
    }

    private static (double Time, double Bytes) Measure(Action call)
    {
        // So that nobody pays for another's garbage.
        GC.Collect();
        var (bytes, started, count) = (GC.GetAllocatedBytesForCurrentThread(), Stopwatch.GetTimestamp(), 0);
        for (; count < LeastCalls || Stopwatch.GetElapsedTime(started) < LeastTime; count++)
        {
            call();
        }

        return (Stopwatch.GetElapsedTime(started).TotalMicroseconds / count, (double)(GC.GetAllocatedBytesForCurrentThread() - bytes) / count);
    }
}
