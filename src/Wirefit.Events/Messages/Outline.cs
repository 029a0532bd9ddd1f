namespace Wirefit.Events;

/// <summary>The members that a message has values for. A later release tells by it whether it hides any.</summary>
internal sealed record Outline
{
    /// <summary>The models and maps in the message. Others name them by their places here.</summary>
    public required List<OutlinedType> Types { get; init; }

    /// <summary>What the event's data is, or is a list of.</summary>
    public required List<int> Data { get; init; }

    /// <summary>The same for the other model that the format made from the data, if it has one.</summary>
    public required List<int> Model { get; init; }

    /// <summary>Whether the body is JSON with the names given here, so that a member can be cut out of it.</summary>
    public bool CanBeCut { get; init; }
}

/// <param name="Name">The .NET type and its assembly.</param>
/// <param name="Members">By their declared names.</param>
internal sealed record OutlinedType(string Name, Dictionary<string, OutlinedMember> Members)
{
    /// <summary>The one member that stands for a map's entries, or for a model's extension data.</summary>
    public const string Entries = "*";
}

/// <summary>A class, because two members that look alike are still two.</summary>
internal sealed class OutlinedMember
{
    /// <summary>Null for entries.</summary>
    public string? WireName { get; init; }

    /// <summary>What its value passed on its way out. See <see cref="ShownMember.Guards"/>.</summary>
    public required string[] Guards { get; init; }

    /// <summary>The types that its values are, or are lists of.</summary>
    public required List<int> Holds { get; init; }
}
