using System.Net;
using System.Net.Http.Headers;

namespace Wirefit.Gateway;

/// <summary>Calls the service behind a translating route. Of a failed answer only its status and three headers of advice go on, because no view covers it.</summary>
internal sealed class JsonService(Upstream upstream)
{
    // They speak of the old client's representation, which the service never sees.
    private static readonly string[] OfRepresentation = ["Accept", "Accept-Charset", "Accept-Encoding", "Range", "X-Correlation-Id"];

    private static readonly Dictionary<int, string> Codes = new()
    {
        [401] = "unauthorized",
        [403] = "forbidden",
        [404] = "not_found",
        [405] = "method_not_allowed",
        [409] = "conflict",
        [410] = "not_found",
        [412] = "precondition_failed",
        [413] = "payload_too_large",
        [422] = "validation_failed",
        [429] = "unavailable",
        [503] = "unavailable",
    };

    public async Task<(int Status, byte[] Body, string? ContentType)> CallAsync(FallbackRequest request, byte[]? json, int maxBytes)
    {
        var function = request.Http.FunctionContext;
        using var message = Build(request, json);
        using var deadline = new CancellationTokenSource(upstream.Timeout, function.InstanceServices.GetRequiredService<TimeProvider>());
        using var either = CancellationTokenSource.CreateLinkedTokenSource(deadline.Token, function.CancellationToken);
        try
        {
            using var response = await function.InstanceServices.GetRequiredService<UpstreamClient>().SendAsync(message, either.Token);
            if (!response.IsSuccessStatusCode)
            {
                throw Refusal(response);
            }

            await response.Content.LoadIntoBufferAsync(maxBytes, either.Token);
            return ((int)response.StatusCode, await response.Content.ReadAsByteArrayAsync(either.Token), response.Content.Headers.ContentType?.ToString());
        }
        catch (OperationCanceledException) when (!function.CancellationToken.IsCancellationRequested)
        {
            throw UpstreamException.TimedOut();
        }
        catch (HttpRequestException failure)
        {
            throw UpstreamException.Failed($"The call failed: {failure.HttpRequestError}.");
        }
    }

    private static UpstreamException Refusal(HttpResponseMessage response)
    {
        var status = (int)response.StatusCode;
        var cause = $"The upstream answered {status}.";

        // 406 and 415 are about the gateway's JSON, not the client's request.
        if (status is < 400 or 406 or 407 or 415 or (>= 500 and not 503))
        {
            return response.StatusCode == HttpStatusCode.GatewayTimeout ? UpstreamException.TimedOut() : UpstreamException.Failed(cause);
        }

        (string Name, string Value)[] advice = [("Retry-After", $"{response.Headers.RetryAfter}"), ("Allow", string.Join(", ", response.Content.Headers.Allow)), ("WWW-Authenticate", $"{response.Headers.WwwAuthenticate}")];
        var problem = status == 404 ? Problem.NotFound() : new Problem(status, Codes.GetValueOrDefault(status, "bad_request"), "The server behind this route refused the request.");
        return new UpstreamException(problem with { Headers = advice.Where(header => header.Value.Length > 0 && System.Text.Ascii.IsValid(header.Value)).ToDictionary() }, cause);
    }

    private HttpRequestMessage Build(FallbackRequest request, byte[]? json)
    {
        // HEAD must give the length of the XML, which takes the JSON.
        var method = request.Http.Method.ToUpperInvariant();
        var message = new HttpRequestMessage(new HttpMethod(method == "HEAD" ? "GET" : method), upstream.Address(request));
        upstream.CopyHeaders(request, message, name => OfRepresentation.Contains(name, StringComparer.OrdinalIgnoreCase) || (method is "GET" or "HEAD" && name.StartsWith("If-", StringComparison.OrdinalIgnoreCase)));
        message.Headers.Accept.ParseAdd("application/json");
        message.Headers.Add("X-Correlation-Id", request.Context.CorrelationId);
        message.Content = json is null ? null : new ByteArrayContent(json) { Headers = { ContentType = new MediaTypeHeaderValue("application/json", "utf-8") } };
        return message;
    }
}
