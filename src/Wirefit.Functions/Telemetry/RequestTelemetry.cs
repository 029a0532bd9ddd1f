using System.Diagnostics;
using System.Diagnostics.Metrics;
using Microsoft.Azure.Functions.Worker.Http;

namespace Wirefit.Functions;

/// <summary>
/// A span and metrics for each request. Every tag comes from the app's own configuration, except the
/// correlation id: never a URL, a header, a caller or a member's value.
/// </summary>
internal sealed class RequestTelemetry
{
    private static readonly ActivitySource Source = new(WirefitTelemetry.Name);

    private readonly TimeProvider _time;
    private readonly Counter<long> _requests;
    private readonly Counter<long> _errors;
    private readonly Histogram<double> _duration;
    private readonly Histogram<double> _writingTime;
    private readonly Histogram<long> _writtenSize;

    public RequestTelemetry(IMeterFactory meters, TimeProvider time)
    {
        var meter = meters.Create(WirefitTelemetry.Name);
        var seconds = new InstrumentAdvice<double> { HistogramBucketBoundaries = [0.0001, 0.0005, 0.001, 0.005, 0.01, 0.05, 0.1, 0.25, 0.5, 1, 2.5, 10] };
        var bytes = new InstrumentAdvice<long> { HistogramBucketBoundaries = [256, 1024, 4096, 16_384, 65_536, 262_144, 1_048_576, 8_388_608] };
        _time = time;
        _requests = meter.CreateCounter<long>("wirefit.requests", "{request}", "Requests answered.");
        _errors = meter.CreateCounter<long>("wirefit.errors", "{error}", "Requests answered with a problem, by its code.");
        _duration = meter.CreateHistogram("wirefit.request.duration", "s", "Time in the pipeline and the function.", advice: seconds);
        _writingTime = meter.CreateHistogram("wirefit.serialization.duration", "s", "Time to write a result.", advice: seconds);
        _writtenSize = meter.CreateHistogram("wirefit.serialization.size", "By", "Size of a written result.", advice: bytes);
    }

    /// <summary>Null when nothing listens.</summary>
    public Measurement? Start(Invocation invocation, Route route) =>
        Source.HasListeners() || _requests.Enabled || _errors.Enabled || _duration.Enabled || _writingTime.Enabled || _writtenSize.Enabled ? new Measurement(this, invocation, route) : null;

    // The host's span is the parent when it is in the caller's trace, which it is only while the host's own telemetry is on.
    private static ActivityContext Parent(Invocation invocation)
    {
        var current = Activity.Current?.Context ?? (ActivityContext.TryParse(invocation.Function.TraceContext.TraceParent, null, isRemote: true, out var host) ? host : default);
        return ActivityContext.TryParse(invocation.Http.Header("traceparent"), null, isRemote: true, out var caller) && caller.TraceId != current.TraceId ? caller : current;
    }

    internal sealed class Measurement : IDisposable
    {
        private readonly RequestTelemetry _owner;
        private readonly Invocation _invocation;
        private readonly string _method;
        private readonly string? _template;
        private readonly long _started;
        private readonly Activity? _span;

        public Measurement(RequestTelemetry owner, Invocation invocation, Route route)
        {
            (_owner, _invocation, _template, _started) = (owner, invocation, route is FallbackRoute fallback ? $"{fallback.Handler.Prefix}/**" : (route as FunctionRoute)?.Target.Route, owner._time.GetTimestamp());

            // A caller can make up any number of methods.
            _method = invocation.Http.Method is "GET" or "HEAD" or "POST" or "PUT" or "PATCH" or "DELETE" or "OPTIONS" ? invocation.Http.Method : "_OTHER";
            _span = Source.StartActivity($"{_method} {_template}".TrimEnd(), ActivityKind.Internal, Parent(invocation));
        }

        /// <param name="response">The response, or null when a function or handler built its own.</param>
        /// <param name="output">Where such a response is.</param>
        public void Record(Response? response, HttpOutput output)
        {
            var status = response?.Status ?? (int?)(output.Get(_invocation.Function) as HttpResponseData)?.StatusCode;
            var tags = new TagList
            {
                { "http.request.method", _method },
                { "http.route", _template },
                { "http.response.status_code", status },
                { "wirefit.view", _invocation.Options.View },
                { "wirefit.format", _invocation.Choice?.Format.Name },
            };
            _owner._requests.Add(1, tags);
            _owner._duration.Record(_owner._time.GetElapsedTime(_started).TotalSeconds, tags);
            if (response is { WritingTime: { } writing, HasLength: true })
            {
                _owner._writingTime.Record(writing.TotalSeconds, tags);
                _owner._writtenSize.Record(response.Body.Length, tags);
            }

            if (response?.ErrorCode is { } code)
            {
                tags.Add("error.type", code);
                _owner._errors.Add(1, tags);
            }

            foreach (var (name, value) in tags)
            {
                _span?.SetTag(name, value);
            }

            _span?.SetTag("wirefit.correlation_id", _invocation.CorrelationId).SetStatus(status >= 500 ? ActivityStatusCode.Error : ActivityStatusCode.Unset);
        }

        public void Dispose() => _span?.Dispose();
    }
}
