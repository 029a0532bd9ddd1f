namespace Wirefit.Serialization;

/// <summary>
/// Another serializer makes the declared type unless input names a subclass. A stored object stays what it was.
/// </summary>
internal static class StoredSubclass
{
    /// <summary>Whether input that was read as a base class is about this stored object.</summary>
    public static bool IsMeant(object stored, ObjectShape read, WireObject? sent) =>
        read.Type.IsInstanceOfType(stored)
        && sent is not null
        && sent[read.Foreign?.Discriminator(read.Type)?.Name ?? "$type"] is null;

    /// <summary>What was made, or a copy of the stored subclass with its changes.</summary>
    public static object Restore(object made, object stored, ObjectShape read, List<ModelMember> kept, FormatContext context)
    {
        if (Proxies.Unwrap(stored.GetType()) == read.Type || context.Catalog.Bare.Get(stored.GetType()) is not ObjectShape actual)
        {
            return made;
        }

        var (copy, view) = (ObjectState.Copy(stored), actual.SoundPartOf(stored, context.Viewpoint));
        foreach (var member in read.Members.Except(kept))
        {
            // The subclass may hide what its base shows.
            var own = actual.MemberNamed(member.Name);
            if (own is null || (view.Of(own) is { IsGuarded: false } shown && ObjectShape.Shows(shown, stored, context.Call)))
            {
                Transfer(member, own, made, copy);
            }
        }

        return copy;
    }

    private static void Transfer(ModelMember member, ModelMember? own, object from, object to)
    {
        if (member.Storage is [] && member.CanGet)
        {
            member.CreateSetter()?.Invoke(to, member.Get(from));
        }

        // An override may keep the value in a field of its own.
        foreach (var field in member.Storage is [] ? [] : (own ?? member).Storage)
        {
            field.SetValue(to, field.DeclaringType!.IsInstanceOfType(from) ? field.GetValue(from) : member.Get(from));
        }
    }
}
