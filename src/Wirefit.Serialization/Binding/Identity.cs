namespace Wirefit.Serialization;

/// <summary>Keeps what an update preserves for one object, or one owner, from passing to another.</summary>
internal static class Identity
{
    public const string WouldReveal = "The change would show members that are hidden from you now.";

    /// <summary>Whether input names another object than the one in its place.</summary>
    public static bool IsOther(ObjectShape shape, WireObject sent, object current, FormatContext context)
    {
        var view = shape.ViewOf(current, context.Viewpoint);
        return shape.Key.Members.Select(view.Of).Any(key =>
            key is { IsMasked: false }
            && key.IsWrittenFor(current, context.Call)
            && sent.Members.LastOrDefault(member => view.Find(member.Name) == key).Value is { } node
            && key.Read(current, context.Call) is var stored
            && !ModelKey.IsUnset(stored)
            && !ShownValue.Matches(node, stored, key.Shape, context));
    }

    /// <summary>The same, for an object that was made by other means than from nodes.</summary>
    public static bool IsOther(ObjectShape shape, object made, object current) => shape.Key.Members.Any(key =>
        !ModelKey.IsUnset(key.Get(made))
            && !ModelKey.IsUnset(key.Get(current))
            && !Equals(key.Get(made), key.Get(current)));

    /// <summary>
    /// Whether the update makes the caller the owner of values that were kept because they could not see them.
    /// </summary>
    public static bool Reveals(ObjectShape shape, ViewShape before, object current, object model, FormatContext context)
    {
        if (!shape.HasRaises && !before.HasConditions)
        {
            return false;
        }

        var after = shape.ViewOf(model, context.Viewpoint);
        return shape.Members.Any(member =>
            (shape.Factory.HoldsState(member) || member.Storage is not [])
            && after.Of(member) is { } shown
            && ObjectShape.Shows(shown, model, context.Call)
            && IsNewlyShown(before.Of(member), shown, current, model, context.Call));
    }

    private static bool IsNewlyShown(
        MemberShape? before, MemberShape after, object current, object model, CallContext call) =>
        before is null
        || (before is { IsMasked: true } && !after.IsMasked)
        || (!ObjectShape.Shows(before, current, call) && !HoldsForAnyone(after, model, call));

    // A condition such as "once it is published" is the model's own workflow, and no change of owner.
    private static bool HoldsForAnyone(MemberShape member, object model, CallContext call)
    {
        var caller = call.Caller;
        var stranger = caller.IsAuthenticated
            ? new Caller($"not {caller.Subject}", caller.Roles) { Scopes = caller.Scopes }
            : caller;
        return ObjectShape.Shows(member, model, call.As(stranger));
    }
}
