using System.Globalization;
using System.Net;
using System.Security.Cryptography;
using System.Text;
using CloudNative.CloudEvents.Http;

namespace Wirefit.Events;

/// <param name="Error">Null on success.</param>
/// <param name="RetryAfter">How long the receiver asked to be left alone.</param>
/// <param name="IsGone">Whether it answered 410.</param>
internal readonly record struct SendResult(string? Error, TimeSpan RetryAfter = default, bool IsGone = false);

/// <summary>Posts a message in CloudEvents binary mode, signed as Standard Webhooks says.</summary>
internal sealed class WebhookSender(DestinationGuard guard, TimeProvider time) : IDisposable
{
    public static readonly TimeSpan Timeout = TimeSpan.FromSeconds(10);

    private readonly HttpMessageInvoker _pooled = CreateClient(guard, TimeSpan.FromMinutes(2));
    private readonly HttpMessageInvoker _unpooled = CreateClient(guard, TimeSpan.Zero);

    public async Task<SendResult> SendAsync(string url, string secret, StoredDelivery delivery, CancellationToken cancellationToken)
    {
        if (guard.FindFault(url) is not null)
        {
            return new SendResult(DestinationGuard.Refusal);
        }

        using var deadline = new CancellationTokenSource(Timeout, time);
        using var either = CancellationTokenSource.CreateLinkedTokenSource(deadline.Token, cancellationToken);
        try
        {
            using var response = await PostAsync(() => Build(url, secret, delivery), either.Token);
            var wait = response.Headers.RetryAfter?.Delta ?? (response.Headers.RetryAfter?.Date - time.GetUtcNow()) ?? TimeSpan.Zero;
            return response.IsSuccessStatusCode ? default : new SendResult($"The destination answered {(int)response.StatusCode}.", wait, response.StatusCode == HttpStatusCode.Gone);
        }
        catch (HttpRequestException failure)
        {
            return new SendResult(failure.InnerException is DestinationRefusedException ? DestinationGuard.Refusal : $"The request failed: {failure.HttpRequestError}.");
        }
        catch (OperationCanceledException) when (!cancellationToken.IsCancellationRequested)
        {
            return new SendResult($"The destination did not answer in {Timeout.TotalSeconds} seconds.");
        }
    }

    public void Dispose()
    {
        _pooled.Dispose();
        _unpooled.Dispose();
    }

    // A proxy or a redirect would take the request past the guard.
    private static HttpMessageInvoker CreateClient(DestinationGuard guard, TimeSpan connectionLifetime) => new(new SocketsHttpHandler
    {
        UseProxy = false,
        AllowAutoRedirect = false,
        UseCookies = false,
        ActivityHeadersPropagator = null,
        ConnectTimeout = Timeout,
        PooledConnectionLifetime = connectionLifetime,
        ConnectCallback = (context, cancellationToken) => guard.ConnectAsync(context.InitialRequestMessage.RequestUri!, cancellationToken),
    });

    private async Task<HttpResponseMessage> PostAsync(Func<HttpRequestMessage> build, CancellationToken cancellationToken)
    {
        try
        {
            using var request = build();
            return await _pooled.SendAsync(request, cancellationToken);
        }
        catch (HttpRequestException failure) when (failure is { HttpRequestError: HttpRequestError.ResponseEnded or HttpRequestError.Unknown, InnerException: IOException })
        {
            // The receiver may have been closing a pooled connection, as an HTTP/1.0 server does after each answer. That should cost no attempt.
            using var request = build();
            return await _unpooled.SendAsync(request, cancellationToken);
        }
    }

    private HttpRequestMessage Build(string url, string secret, StoredDelivery delivery)
    {
        var body = delivery.Message.Unpack();
        var request = new HttpRequestMessage(HttpMethod.Post, url) { Content = new ByteArrayContent(body) };
        if (delivery.Message.ContentType is { } contentType)
        {
            request.Content.Headers.TryAddWithoutValidation("Content-Type", contentType);
        }

        request.Headers.Add(HttpUtilities.SpecVersionHttpHeader, "1.0");
        foreach (var (name, value) in delivery.Message.Attributes)
        {
            request.Headers.Add(HttpUtilities.HttpHeaderPrefix + name, HttpUtilities.EncodeHeaderValue(value));
        }

        // Over the bytes: the StandardWebhooks library signs a string as UTF-8, which a legacy body is not.
        var timestamp = time.GetUtcNow().ToUnixTimeSeconds().ToString(CultureInfo.InvariantCulture);
        var signature = HMACSHA256.HashData(Convert.FromBase64String(secret[KnownSubscription.SecretPrefix.Length..]), (byte[])[.. Encoding.ASCII.GetBytes($"{delivery.Id}.{timestamp}."), .. body]);
        request.Headers.Add("webhook-id", delivery.Id);
        request.Headers.Add("webhook-timestamp", timestamp);
        request.Headers.Add("webhook-signature", $"v1,{Convert.ToBase64String(signature)}");
        return request;
    }
}
