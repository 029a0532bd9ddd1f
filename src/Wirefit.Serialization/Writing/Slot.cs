namespace Wirefit.Serialization;

internal enum SlotKind : byte
{
    /// <summary>Hidden, not selected, or not there.</summary>
    Absent,
    Null,
    Value,
    Members,
    List,
}

/// <summary>One value that a walk has given to a <see cref="SlotStack"/>.</summary>
internal struct Slot
{
    public SlotKind Kind;
    public bool IsBoolean;
    public bool IsOpen;

    /// <summary>An open object's or list's slots, or a literal's characters.</summary>
    public int Start;
    public int End;

    /// <summary>The text of a value. Of an object or a list, what the walk needs to go on, and only the walk may look into.</summary>
    public object? Content;

    public TypeShape? Shape;
    public FieldSelection? Fields;

    /// <summary>Its name, unless it is a model's member.</summary>
    public string? Name;

    /// <summary>The node that it came from, or the enum or instant that its text does not fully tell.</summary>
    public object? Origin;
}
