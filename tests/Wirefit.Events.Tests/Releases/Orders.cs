using System.Text.Json.Serialization;
using Wirefit.Serialization;

namespace Wirefit.Events.Tests;

[Visible("public")]
public sealed class Order
{
    public string Phone { get; set; } = "555-0100";

    public string Country { get; set; } = "Norway";

    public Address[] Stops { get; set; } = [new("Kai 1", "Bergen"), new Depot("Kai 2", "Oslo", "4711")];

    public Dictionary<string, Address> Places { get; set; } = new() { ["street"] = new("Kai 3", "Bodø") };

    public object Extra { get; set; } = new Note("ring twice");

    public string Remark { get; set; }

    [Masked(KeepLast = 2, Until = "admin")]
    public string Card { get; set; } = "4111-1111";

    [JsonExtensionData]
    public Dictionary<string, object> More { get; set; }
}

[Visible("public")]
public record Address(string Street, string City);

[Visible("public")]
public sealed record Depot(string Street, string City, string DoorCode) : Address(Street, City);

[Visible("public")]
public sealed record Note(string Text);

[Visible("public")]
public sealed record Refund(string Phone = "555-0100");

/// <summary>What a later release makes of <see cref="Refund"/>.</summary>
[Visible("public")]
public sealed record Repayment([property: WireName("phone")] string Telephone, string Reason);
