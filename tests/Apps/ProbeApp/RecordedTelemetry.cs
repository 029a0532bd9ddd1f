using System.Diagnostics;
using Microsoft.Azure.Functions.Worker.OpenTelemetry;
using Microsoft.Extensions.DependencyInjection;
using OpenTelemetry.Logs;
using OpenTelemetry.Metrics;
using OpenTelemetry.Trace;

namespace ProbeApp;

/// <summary>Exports to memory, and serves all that was exported as lines of text.</summary>
public static class RecordedTelemetry
{
    private static readonly List<Activity> Spans = [];
    private static readonly List<MetricSnapshot> Metrics = [];
    private static readonly List<LogRecord> Logs = [];

    public static void Add(IServiceCollection services) => services.AddOpenTelemetry()
        .WithTracing(tracing => tracing.AddSource(WirefitTelemetry.Name).AddInMemoryExporter(Spans))
        .WithMetrics(metrics => metrics.AddMeter(WirefitTelemetry.Name).AddInMemoryExporter(Metrics))
        .WithLogging(logging => logging.AddInMemoryExporter(Logs), options => options.IncludeFormattedMessage = true)
        .UseFunctionsWorkerDefaults();

    [Function(nameof(Telemetry))]
    public static List<string> Telemetry([HttpTrigger(AuthorizationLevel.Anonymous, "get", Route = "telemetry")] HttpRequestData request, FunctionContext context)
    {
        Metrics.Clear();
        context.InstanceServices.GetRequiredService<MeterProvider>().ForceFlush();
        return
        [
            .. Spans.ToArray().Select(span => $"span {span.DisplayName} {span.TraceId} {span.Status} {span.StatusDescription} {Text(span.TagObjects.Concat(span.Events.SelectMany(item => item.Tags)))}"),
            .. Metrics.SelectMany(metric => metric.MetricPoints, (metric, point) =>
                $"metric {metric.Name} {(metric.MetricType == MetricType.Histogram ? $"{point.GetHistogramCount()} {point.GetHistogramSum()}" : point.GetSumLong())} {Text(Tags(point))}"),
            .. Logs.ToArray().Select(log => $"log {log.FormattedMessage} {log.Exception} {Text(log.Attributes ?? [])}"),
        ];
    }

    private static string Text(IEnumerable<KeyValuePair<string, object?>> tags) => string.Join(' ', tags.Select(tag => $"{tag.Key}={tag.Value}").Order(StringComparer.Ordinal));

    private static IEnumerable<KeyValuePair<string, object?>> Tags(MetricPoint point)
    {
        foreach (var tag in point.Tags)
        {
            yield return tag;
        }
    }
}
