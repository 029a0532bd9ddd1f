namespace Wirefit.Events;

/// <summary>What may become of a delivery now. With neither a message nor a refusal, it waits.</summary>
/// <param name="Message">What to send.</param>
/// <param name="Refusal">Why it is dead.</param>
/// <param name="Withheld">The members that were cut out of the message.</param>
internal sealed record Clearance(Message? Message, string? Refusal = null, string[]? Withheld = null)
{
    public static Clearance Wait { get; } = new(Message: null);

    public static Clearance Refuse(string reason) => new(Message: null, reason);
}
