namespace Wirefit.Serialization;

/// <summary>One value of input, before a type is applied to it.</summary>
internal readonly record struct ScalarText(WireValueKind Kind, string Text)
{
    public bool IsTextual => Kind is WireValueKind.Text or WireValueKind.Untyped;

    public static ScalarText Untyped(string text) => new(WireValueKind.Untyped, text);
}
