using System.Collections;

namespace Wirefit.Serialization;

/// <summary>Tells whether input repeats what its sender was shown, in whichever format.</summary>
internal static class ShownValue
{
    public static WireNode Of(object? value, TypeShape shape, FormatContext context) => NodeBuilder.Build(context, walk => walk.Value(value, shape));

    public static bool Matches(WireNode sent, object? value, TypeShape shape, FormatContext context) =>
        value is null ? ValueBinder.IsNull(sent, shape) || IsEmpty(sent) : Matches(sent, Of(value, shape, context), context);

    public static bool Matches(WireNode sent, WireNode shown, FormatContext context) => (sent, shown) switch
    {
        _ when IsEmpty(sent) && IsEmpty(shown) => true,
        (WireValue { Text: not null } input, WireValue value) => input.Text == value.Text || (value.Original is { } original
            && StructuralComparisons.StructuralEqualityComparer.Equals(original, ((ScalarShape)context.Catalog.Get(original.GetType())).Parse(input, context.Style.Dates))),
        (WireList input, WireList list) => input.Items.Count == list.Items.Count && input.Items.Zip(list.Items).All(pair => Matches(pair.First, pair.Second, context)),
        (WireObject input, WireObject data) => input.Members.All(member => data.Members.Any(other => IsNamed(other, member.Name)))
            && data.Members.All(member => Matches(input.Members.FirstOrDefault(other => IsNamed(member, other.Name)).Value ?? WireValue.Null, member.Value, context)),
        _ => false,
    };

    // Some formats spell null and empty text alike.
    private static bool IsEmpty(WireNode node) => node is WireValue { Text: null or "" };

    private static bool IsNamed(WireMember shown, string name) =>
        shown.Source?.Names.Spellings.Contains(name, StringComparer.OrdinalIgnoreCase) ?? shown.Name == name;
}
