namespace Wirefit.Functions;

/// <summary>Finds the members that state a source too deep in a model for it to be obeyed.</summary>
internal static class NestedSources
{
    public static IEnumerable<string> Find(TypeShape root, WireSerializer serializer)
    {
        List<TypeShape> found = [root];
        for (var i = 0; i < found.Count; i++)
        {
            var shape = found[i];
            var shown = serializer.Views.Concat(serializer.Audiences).SelectMany(view => Members(shape, view));
            var next = shown.Select(member => member.Shape).Append(shape.Item).OfType<TypeShape>();
            found.AddRange([.. next.Except(found)]);
        }

        return found.Skip(1)
            .Where(shape => shape.Kind == ShapeKind.Members)
            .SelectMany(shape => InputSlot.MembersOf(shape.Type))
            .Where(member => member.Source is not (InputSource.Unstated or InputSource.Nowhere))
            .Select(member => $"The {member.Description} states the source {member.Source}, which is not obeyed inside "
                + "another model or a list: it is read with the rest. Move it to the parameter's own type.");

        IReadOnlyList<MemberShape> Members(TypeShape shape, string view)
        {
            try
            {
                return serializer.GetMembers(shape, view);
            }
            catch (ShapeException)
            {
                // Start-up reports the type's own faults.
                return [];
            }
        }
    }
}
