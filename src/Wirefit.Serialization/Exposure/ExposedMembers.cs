namespace Wirefit.Serialization;

/// <summary>Lists every member that a type can lead to under a view.</summary>
internal static class ExposedMembers
{
    public static List<string> Of(FormatContext context, bool forInput)
    {
        List<string> entries = [];
        List<TypeShape> found = [context.Shape];
        for (var i = 0; i < found.Count; i++)
        {
            IEnumerable<TypeShape> next = found[i].Item is { } item ? [item] : [];
            if (found[i] is ConvertedShape converted && context.Catalog.HasRules(converted.Type))
            {
                next = [converted.Inner];
            }
            else if (found[i] is ObjectShape model)
            {
                var members = PossibleMember.Of(model, context, withRaised: true)
                    .Where(member => forInput ? member.Shape.IsWritable : !member.Shape.IsInputOnly)
                    .ToList();
                entries.AddRange(members.Select(member => $"{TypeNames.InCode(model.Type)}.{member.Shape.GetName(NameStyle.CamelCase)}{Notes(member)}"));
                next = members.Select(member => member.Shape.Shape).Concat(model.Subtypes);
            }

            found.AddRange([.. next.Except(found)]);
        }

        return ShapeInspector.Innermost(context.Shape) is { Kind: not ShapeKind.Members } plain
            ? [$"{TypeNames.InCode(plain.Type)}.*{(plain.Kind == ShapeKind.Any ? "[any]" : "")}"]
            : [.. entries.Distinct()];
    }

    private static string Notes(PossibleMember member) => string.Concat(
        member.Shape.IsMasked ? "[masked]" : null,
        member.IsRaised ? "[owner]" : null,
        member.Shape.Condition is null ? null : "[conditional]",
        ShapeInspector.Innermost(member.Shape.Shape) is AnyShape ? "[any]" : null);
}
