using System.Collections;

namespace Wirefit.Serialization;

/// <summary>Tells whether input repeats what its sender was shown, in whichever format.</summary>
internal static class ShownValue
{
    public static WireNode Of(object? value, TypeShape shape, FormatContext context) =>
        NodeBuilder.Build(context, fields: null, walk => walk.Value(value, shape));

    public static bool Matches(WireNode sent, object? value, TypeShape shape, FormatContext context) =>
        value is null ? ValueBinder.IsNull(sent, shape) || IsEmpty(sent) : Matches(sent, Of(value, shape, context), context);

    public static bool Matches(WireNode sent, WireNode shown, FormatContext context) => (sent, shown) switch
    {
        _ when IsEmpty(sent) && IsEmpty(shown) => true,
        (WireValue { Text: not null } input, WireValue value) => IsSameValue(input, value, context),
        (WireList input, WireList list) => HasSameItems(input, list, context),
        (WireObject input, WireObject data) => HasSameMembers(input, data, context),
        _ => false,
    };

    private static bool IsSameValue(WireValue sent, WireValue shown, FormatContext context)
    {
        if (sent.Text == shown.Text)
        {
            return true;
        }

        if (shown.Original is not { } original)
        {
            return false;
        }

        var shape = (ScalarShape)context.Catalog.Get(original.GetType());
        var parsed = shape.Parse(sent.ToScalar(), context.Style.Dates);
        return StructuralComparisons.StructuralEqualityComparer.Equals(original, parsed);
    }

    private static bool HasSameItems(WireList sent, WireList shown, FormatContext context) =>
        sent.Items.Count == shown.Items.Count
        && sent.Items.Zip(shown.Items).All(pair => Matches(pair.First, pair.Second, context));

    private static bool HasSameMembers(WireObject sent, WireObject shown, FormatContext context)
    {
        var addsNothing = sent.Members.All(member => shown.Members.Any(other => IsNamed(other, member.Name)));
        return addsNothing && shown.Members.All(member => Matches(SentFor(member), member.Value, context));

        WireNode SentFor(WireMember member) =>
            sent.Members.FirstOrDefault(other => IsNamed(member, other.Name)).Value ?? WireValue.Null;
    }

    // Some formats spell null and empty text alike.
    private static bool IsEmpty(WireNode node) => node is WireValue { Text: null or "" };

    private static bool IsNamed(WireMember shown, string name) =>
        shown.Source?.Names.Spellings.Contains(name, StringComparer.OrdinalIgnoreCase) ?? shown.Name == name;
}
