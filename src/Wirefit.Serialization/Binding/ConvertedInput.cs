namespace Wirefit.Serialization;

/// <summary>Reads input through the user's converter.</summary>
internal static class ConvertedInput
{
    public static object? Bind(WireNode node, ConvertedShape shape, object? current, bool merges, ValueBinder binder)
    {
        var context = binder.Context;
        var shown = current is null ? null : ShownValue.Of(current, shape, context);

        // What a masking converter wrote must not be stored in place of the value.
        if (shown is not null && ShownValue.Matches(node, shown, context))
        {
            return current;
        }

        if (context.Annotated != Library.None || (context.HasContract && shape.IsDate))
        {
            return binder.Bind(node, shape.Plain, current, refusesNull: false);
        }

        var whole = merges ? MergePatch.Apply(shown, node) : node;
        if (Read(whole, shape, context) is not { } value)
        {
            binder.Errors.Malformed($"Expected a valid {TypeNames.Bare(shape.Type)}.", node.Position);
            return null;
        }

        return new Reconciler(binder, () => Read(whole, shape, context)).Converted(value, current, node.Position);
    }

    /// <summary>The value, or null if the converter refuses it.</summary>
    public static object? Read(WireNode node, ConvertedShape shape, FormatContext context)
    {
        // XML and CSV cannot tell the text "12" from the number, so the converter is offered both.
        var asText = NodeJson.Text(node, context);
        return shape.Converter.TryRead(asText, out var value)
            || (NodeJson.Text(WithLiterals(node), context) is var typed && typed != asText && shape.Converter.TryRead(typed, out value))
            ? value
            : null;
    }

    // The writer keeps as text whatever is no JSON number after all.
    private static WireNode WithLiterals(WireNode node) => node switch
    {
        WireValue { Kind: WireValueKind.Untyped, Text: "true" or "false" } flag =>
            new WireValue(WireValueKind.Boolean, flag.Text),
        WireValue { Kind: WireValueKind.Untyped } value => new WireValue(WireValueKind.Number, value.Text),
        WireList list => new WireList(list.Items.Select(WithLiterals)),
        WireObject data =>
            new WireObject(data.Members.Select(member => member with { Value = WithLiterals(member.Value) })),
        _ => node,
    };
}
