using System.ComponentModel.DataAnnotations;
using System.Text.Json.Serialization;

namespace Wirefit.Events;

/// <summary>The body of a registration or a heartbeat.</summary>
/// <param name="Url">Where deliveries go.</param>
/// <param name="Ttl">Seconds until the endpoint lapses, unless this is sent again.</param>
[Visible(ViewRules.AllViews)]
public sealed record Heartbeat([Required] string Url, [Range(1, 86_400)] int Ttl = 60);

/// <summary>A receiver that registered itself.</summary>
/// <param name="Name">Its name, which is its caller's subject.</param>
/// <param name="Url">Where deliveries go.</param>
/// <param name="Ttl">The seconds that its last heartbeat holds for.</param>
/// <param name="LastSeenAt">Its last heartbeat.</param>
[Visible(ViewRules.AllViews)]
public sealed record Endpoint(string Name, string Url, int Ttl, DateTimeOffset LastSeenAt)
{
    /// <summary>Whether that heartbeat still holds. If not, deliveries wait.</summary>
    [JsonIgnore, Visible(ViewRules.AllViews)]
    public bool Alive { get; internal init; }

    /// <summary>Leaves out the URL, which may hold a key.</summary>
    public override string ToString() => Name;
}
