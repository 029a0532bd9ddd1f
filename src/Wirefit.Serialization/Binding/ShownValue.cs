using System.Collections;

namespace Wirefit.Serialization;

/// <summary>Tells whether input repeats what its sender was shown, in whichever format.</summary>
internal static class ShownValue
{
    public static WireNode Of(object? value, TypeShape shape, FormatContext context) =>
        NodeBuilder.Build(context, fields: null, walk => walk.Value(value, shape));

    /// <summary>
    /// Compares with what this caller is shown, never with the true value, which guessing could otherwise uncover.
    /// </summary>
    public static bool IsUnchanged(
        WireNode sent, MemberShape member, ObjectShape owner, object? current, FormatContext context)
    {
        var written = current is null || member.IsInputOnly ? null : ObjectWalk.AsWritten(current, owner, context);
        var value = written is not null && member.IsWrittenFor(written, context.Call)
            ? member.Read(written, context.Call)
            : null;

        // A client that fills in a whole class sends a new object's id as zero.
        value ??= current is null && !IsEmpty(sent) ? ObjectState.DefaultOf(member.Member.Type) : null;
        return Matches(sent, value, member.Shape, context)
            || (value is not null && IsSpelledSo(sent, value, member.Shape, context));
    }

    /// <summary>
    /// The stored value that input for a member updates. One that is not written is replaced, never merged with.
    /// </summary>
    public static object? BasisOf(MemberShape member, object? current, CallContext call) =>
        current is not null && !member.IsInputOnly && member.IsWrittenFor(current, call)
            ? member.Member.Get(current)
            : null;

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

    // Another serializer's dates and numbers may be spelled in a way that only it reads.
    private static bool IsSpelledSo(WireNode sent, object value, TypeShape shape, FormatContext context) =>
        context.Catalog is { IsLike: true, Dialect: { } dialect }
        && shape is ScalarShape
        && Matches(
            sent,
            Of(value, new ConvertedShape(shape.Type, dialect.Describe(shape.Type).Converter, context.Catalog), context),
            context);

    private static bool IsSameValue(WireValue sent, WireValue shown, FormatContext context)
    {
        if (sent.Text == shown.Text)
        {
            return true;
        }

        if (shown.Original is not { } original || context.Catalog.Bare.Get(original.GetType()) is not ScalarShape shape)
        {
            return false;
        }

        var parsed = shape.Parse(sent.ToScalar(), context.Style.Dates);
        return StructuralComparisons.StructuralEqualityComparer.Equals(original, parsed);
    }

    private static bool HasSameItems(WireList sent, WireList shown, FormatContext context) =>
        sent.Items.Count == shown.Items.Count
        && sent.Items.Zip(shown.Items).All(pair => Matches(pair.First, pair.Second, context));

    private static bool HasSameMembers(WireObject sent, WireObject shown, FormatContext context)
    {
        // What is no member, such as $type, is for the serializer or the binder to judge.
        var isLenient = shown.Shape is ObjectShape && context.Catalog.IsLike;
        var addsNothing = sent.Members.All(member =>
            shown.Members.Any(other => IsNamed(other, member.Name))
            || (shown.Shape is ObjectShape model && (isLenient || member.Name == Discriminators.NameFor(model.Type))));
        return addsNothing && shown.Members.All(member => Matches(SentFor(member), member.Value, context));

        WireNode SentFor(WireMember member) =>
            sent.Members.FirstOrDefault(other => IsNamed(member, other.Name)).Value ?? WireValue.Null;
    }

    // Some formats spell null and empty text alike.
    private static bool IsEmpty(WireNode node) => node is WireValue { Text: null or "" };

    private static bool IsNamed(WireMember shown, string name) =>
        shown.Source?.Names.Spellings.Contains(name, StringComparer.OrdinalIgnoreCase) ?? shown.Name == name;
}
