namespace Wirefit.Serialization;

/// <summary>
/// Makes of a merge patch a document that another serializer can read, by adding what it would miss from what the
/// caller is shown. What is added only has to be read: the stored values are put back afterwards.
/// </summary>
internal sealed class PatchCompleter(FormatContext context)
{
    public WireNode Complete(WireNode patch, WireNode? shown, TypeShape declared, object? current)
    {
        if (patch is not WireObject changes)
        {
            return patch;
        }

        // A subclass that is written as its base need have no rules of its own.
        var actual = current is null || declared is not ObjectShape ? declared : context.Catalog.Get(current.GetType());
        return (actual.Faults is [] ? actual : declared) switch
        {
            ObjectShape model when current is not null && shown is WireObject before =>
                CompleteObject(changes, before, model, current),
            ObjectShape => patch,
            MapShape { Item: ObjectShape } map when current is not null =>
                CompleteMap(changes, shown as WireObject, map, current),
            _ => MergePatch.Apply(shown, patch),
        };
    }

    private static WireNode? Exactly(WireObject? data, string name) =>
        data?.Members.LastOrDefault(member => member.Name == name).Value;

    private WireObject CompleteObject(WireObject patch, WireObject shown, ObjectShape shape, object current)
    {
        var view = shape.ViewOf(current, context.Viewpoint);
        var names = context.Catalog.Dialect!.NameComparer;
        var sent = patch.Members.Select(member => member.Name).ToHashSet(names);
        var added = shown.Members.Where(member => !sent.Contains(member.Name) && IsNeeded(Known(member.Name), shape));
        var changed = patch.Members
            .Where(member => Known(member.Name) is not null || !MergePatch.Removes(member.Value))
            .Select(member => member with { Value = CompleteMember(member, Known(member.Name), shown, current) });

        // A serializer looks for its own marks, such as $type, only at the start.
        return new WireObject(added.Concat(changed).OrderBy(member => Known(member.Name) is not null));

        MemberShape? Known(string name) =>
            Array.Find(view.Named, member => names.Equals(member.Names.Spellings[0], name));
    }

    private static bool IsNeeded(MemberShape? member, ObjectShape owner) =>
        member is null
            || member.Member.Foreign?.IsRequired == true
            || !member.Member.IsSettable
            || owner.Factory.IsParameter(member.Member);

    private WireNode CompleteMember(WireMember sent, MemberShape? member, WireObject shown, object owner) => member is null
        ? MergePatch.Apply(Exactly(shown, sent.Name), sent.Value)
        : Complete(
            sent.Value,
            Exactly(shown, member.Names.Spellings[0]),
            member.Shape,
            ShownValue.BasisOf(member, owner, context.Call));

    private WireObject CompleteMap(WireObject patch, WireObject? shown, MapShape shape, object current)
    {
        // The entries were written in this order, under keys that only the serializer can spell.
        var stored = (shown?.Members ?? [])
            .Where(entry => entry.Name is not ("$id" or "$type"))
            .Zip(shape.Entries(current))
            .DistinctBy(pair => pair.First.Name)
            .ToDictionary(pair => pair.First.Name, pair => (Shown: pair.First.Value, pair.Second.Value));
        var sent = patch.Members.Select(entry => entry.Name).ToHashSet();
        var changed = patch.Members.Where(entry => !MergePatch.Removes(entry.Value)).Select(entry =>
            stored.TryGetValue(entry.Name, out var old)
                ? entry with { Value = Complete(entry.Value, old.Shown, shape.Item, old.Value) }
                : entry);
        return new WireObject((shown?.Members ?? []).Where(entry => !sent.Contains(entry.Name)).Concat(changed));
    }
}
