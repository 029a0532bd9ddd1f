namespace Wirefit.Serialization;

/// <summary>Finds, before any request, every fault in the types that a root type leads to.</summary>
internal static class ShapeInspector
{
    public static IEnumerable<string> OutputFaults(TypeShape root) => Reach(root, Shown).SelectMany(shape =>
        CollectionTypes.Argument(shape.Type, typeof(IAsyncEnumerable<>)) is not null && shape is ObjectShape
            ? [$"{TypeNames.InCode(shape.Type)} cannot be written, because a response is built whole. Await ToListAsync() first."]
            : shape.Faults);

    public static IEnumerable<string> InputFaults(TypeShape root) =>
        OutputFaults(root).Concat(Reach(root, Writable).Select(CreationFault).OfType<string>());

    public static IEnumerable<ObjectShape> Models(TypeShape root) => Reach(root, Shown).OfType<ObjectShape>();

    private static string? CreationFault(TypeShape shape) => shape switch
    {
        ObjectShape { Factory.CanCreate: false, Subtypes: [] } =>
            $"Input cannot create a {TypeNames.InCode(shape.Type)}. Use a concrete type with a public constructor whose parameters are named after its members, or mark the member that holds it [OutputOnly].",
        ListShape { Factory.CanCreate: false } or MapShape { Factory.CanCreate: false } =>
            $"Input cannot create a {TypeNames.InCode(shape.Type)}. Use an array, a List or a Dictionary, or mark the member that holds it [OutputOnly].",
        _ => null,
    };

    // Unruled members are followed too, so that one start reports all faults; the framework's own types would only add noise.
    private static IEnumerable<ModelMember> Shown(ObjectShape shape) =>
        shape.Views.SelectMany(view => view.Members.Append(view.ExtensionData)).OfType<MemberShape>().Select(member => member.Member)
            .Concat(shape.Type.Namespace?.StartsWith("System", StringComparison.Ordinal) == true ? [] : shape.Unruled);

    private static IEnumerable<ModelMember> Writable(ObjectShape shape) =>
        shape.Views.SelectMany(view => view.Members).Where(member => member.IsWritable).Select(member => member.Member);

    private static List<TypeShape> Reach(TypeShape root, Func<ObjectShape, IEnumerable<ModelMember>> members)
    {
        List<TypeShape> found = [root];
        HashSet<TypeShape> seen = [root];
        for (var i = 0; i < found.Count; i++)
        {
            var next = found[i] is ObjectShape shape ? members(shape).Select(member => member.Shape).Concat(shape.Subtypes) : found[i].Item is { } item ? [item] : [];
            found.AddRange(next.Where(seen.Add));
        }

        return found;
    }
}
