namespace Wirefit.Serialization;

/// <summary>Asks of a stored value whether an update has to preserve any of it.</summary>
internal static class StoredValues
{
    /// <summary>
    /// Whether it has a member, at any depth and whatever its declared type, that input could not bring back.
    /// </summary>
    public static bool HoldUnwritable(object? value, TypeShape declared, FormatContext context, int depth = 0)
    {
        if (value is null || declared is ScalarShape)
        {
            return false;
        }

        var shape = declared is ObjectShape or AnyShape ? context.Catalog.Get(value.GetType()) : declared;
        return depth > context.Limits.MaxDepth || shape switch
        {
            ConvertedShape converted => IsAltered(value, converted, context) || IsGuarded(value, context),
            ObjectShape { Faults: [] } model =>
                model.Members.Any(member => IsLost(member, model, value, context, depth)),
            ListShape { Item.Kind: not ShapeKind.Scalar } list =>
                list.Items(value).Cast<object?>().Any(item => HoldUnwritable(item, list.Item, context, depth + 1)),
            MapShape map => map.Entries(value).Any(entry => HoldUnwritable(entry.Value, map.Item, context, depth + 1)),
            _ => false,
        };
    }

    private static bool IsLost(ModelMember member, ObjectShape model, object owner, FormatContext context, int depth) =>
        (model.Factory.HoldsState(member) || member.StateField is not null)
        && (!ComesBack(model.Views[context.View].At(member.Index))
            || HoldUnwritable(member.Get(owner), member.Shape, context, depth + 1));

    private static bool ComesBack(MemberShape? member) =>
        member is { IsWritable: true, IsMasked: false, IsConditional: false, IsInputOnly: false };

    private static bool IsGuarded(object value, FormatContext context) =>
        context.Catalog.HasRules(value.GetType())
        && context.Catalog.Behind(value.GetType()) is ObjectShape model
        && model.Members.Any(member =>
            member.Storage is not [] && model.Views[context.View].Of(member) is not { IsGuarded: false });

    // A converter that gives back what it was given masks nothing.
    private static bool IsAltered(object value, ConvertedShape shape, FormatContext context) =>
        !ReferenceEquals(Redactor.ForConverter(value, shape.Type, context), value)
        || (value is string or ValueType && !shape.Converter.IsUsual && !value.Equals(ConvertedValue.ReadBack(value, shape, context)));
}
