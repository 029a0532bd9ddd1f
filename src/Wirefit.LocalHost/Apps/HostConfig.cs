using System.Globalization;

namespace Wirefit.LocalHost.Apps;

/// <summary><c>extensions.queues</c>, with the real host's defaults.</summary>
internal sealed record QueueConfig(int BatchSize = 16, int MaxDequeueCount = 5, TimeSpan VisibilityTimeout = default, string MessageEncoding = "base64");

/// <summary>The parts of <c>host.json</c> that the local host obeys.</summary>
internal sealed record HostConfig(string RoutePrefix, TimeSpan FunctionTimeout, QueueConfig Queues)
{
    // Timers reach no further than 49 days.
    private static readonly TimeSpan LongestTimeout = TimeSpan.FromDays(49);

    public static HostConfig Read(string folder, AppSettings settings)
    {
        var file = JsonFile.Read<Content>(Path.Combine(folder, "host.json"));
        return new HostConfig(
            file?.Extensions?.Http?.RoutePrefix ?? "api",
            ParseTimeout(settings["AzureFunctionsJobHost:functionTimeout"] ?? file?.FunctionTimeout),
            file?.Extensions?.Queues ?? new());
    }

    private static TimeSpan ParseTimeout(string? text)
    {
        if (text is null)
        {
            return Timeout.InfiniteTimeSpan;
        }

        if (!TimeSpan.TryParse(text, CultureInfo.InvariantCulture, out var limit) || limit == TimeSpan.Zero)
        {
            throw new LocalHostException($"The functionTimeout '{text}' is not valid. Write it as 00:05:00, or as -1 for no limit.");
        }

        return limit < TimeSpan.Zero || limit > LongestTimeout ? Timeout.InfiniteTimeSpan : limit;
    }

    private sealed record Content(string? FunctionTimeout, ExtensionsSection? Extensions);

    private sealed record ExtensionsSection(HttpSection? Http, QueueConfig? Queues);

    private sealed record HttpSection(string? RoutePrefix);
}
