namespace Wirefit.Serialization;

/// <summary>
/// A hash that is the same for input and for the shown value that it repeats, however each is spelled.
/// </summary>
internal static class NodeHash
{
    public static int Of(WireNode node, TypeShape? shape, FormatContext context) => (node, shape) switch
    {
        (WireValue { Text: null or "" }, _) => 0,
        (WireValue value, ScalarShape scalar) => OfScalar(value, scalar, context),
        (WireValue value, ConvertedShape or AnyShape) => OfLoose(value.Text!, shape),
        (WireList list, not null) =>
            list.Items.Aggregate(0, (hash, item) => HashCode.Combine(hash, Of(item, shape.Item ?? shape, context))),

        // A sum, so that neither order nor a null member counts.
        (WireObject data, not null) =>
            data.Members.Aggregate(0, (hash, member) => hash + OfMember(member, shape, context)),
        _ => 0,
    };

    private static int OfMember(WireMember member, TypeShape owner, FormatContext context)
    {
        if (owner is not ObjectShape model)
        {
            return Of(member.Value, owner.Item ?? owner, context);
        }

        var known = model.Subtypes.Prepend(model)
            .Select(type => context.FindMember(type, member.Name))
            .FirstOrDefault(found => found is not null);
        return known is null ? 0 : Of(member.Value, known.Shape, context) * ((2 * known.Member.Index) + 1);
    }

    private static int OfScalar(WireValue value, ScalarShape shape, FormatContext context) =>
        shape.Parse(ScalarText.Untyped(value.Text!), context.Style.Dates) switch
        {
            ValueType parsed and not (Memory<byte> or ReadOnlyMemory<byte>) => HashCode.Combine(parsed),
            _ => value.Text!.GetHashCode(StringComparison.Ordinal),
        };

    // Behind an object member may stand a number or a date, which has many spellings.
    private static int OfLoose(string text, TypeShape shape) =>
        shape is ConvertedShape || char.IsLetter(text[0]) ? text.GetHashCode(StringComparison.OrdinalIgnoreCase) : 0;
}
