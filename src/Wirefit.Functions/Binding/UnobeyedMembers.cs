using Microsoft.AspNetCore.Mvc.ModelBinding.Validation;

namespace Wirefit.Functions;

/// <summary>Words a warning for each member of a model whose binding attribute is not obeyed where it stands.</summary>
internal static class UnobeyedMembers
{
    public static IEnumerable<string> Find(TypeShape root, InputSource source, WireSerializer serializer) =>
        from shape in Reachable(root, serializer)
        where shape.Kind == ShapeKind.Members
        from member in InputSlot.MembersOf(shape.Type)
        let reason = FindReason(member, source, isNested: shape != root)
        where reason is not null
        select $"The {member.Description} {reason}";

    private static string? FindReason(InputSlot member, InputSource ofModel, bool isNested) => member switch
    {
        _ when member.Attributes.OfType<ValidateNeverAttribute>().Any() =>
            "is validated in spite of [ValidateNever]. Make it nullable, or put the attribute on the parameter.",
        { Source: InputSource.Unstated or InputSource.Nowhere } => null,
        { Source: InputSource.Body } when !isNested =>
            "is read as a member of the body. To make it the whole body, mark the parameter [AsParameters].",
        _ when isNested && (member.Source != ofModel || member.Key != member.Name) =>
            $"states the source {member.Source}, which is not obeyed inside another model or a list: "
            + "it is read with the rest. Move it to the parameter's own type.",
        _ => null,
    };

    private static List<TypeShape> Reachable(TypeShape root, WireSerializer serializer)
    {
        string[] views = [.. serializer.Views, .. serializer.Audiences];
        List<TypeShape> found = [root];
        for (var i = 0; i < found.Count; i++)
        {
            var shape = found[i];
            var shown = views.SelectMany(view => MembersOf(shape, view, serializer));
            var next = shown.Select(member => member.Shape).Append(shape.Item).OfType<TypeShape>();
            found.AddRange([.. next.Except(found)]);
        }

        return found;
    }

    private static IReadOnlyList<MemberShape> MembersOf(TypeShape shape, string view, WireSerializer serializer)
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
