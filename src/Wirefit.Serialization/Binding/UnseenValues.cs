using System.Reflection;

namespace Wirefit.Serialization;

/// <summary>
/// The stored values that an update keeps and its sender cannot know. Validation is never shown them.
/// </summary>
internal sealed class UnseenValues(FormatContext context)
{
    private readonly Dictionary<object, List<ModelMember>> _kept = new(ReferenceEqualityComparer.Instance);

    /// <summary>Whether the caller knows an object's member as it is stored.</summary>
    public static bool IsSeen(MemberShape? member, object owner, CallContext call) =>
        member is { IsMasked: false, IsInputOnly: false }
        && (member.Shape.Item ?? member.Shape) is not ConvertedShape { Converter.IsUsual: false }
        && member.IsWrittenFor(owner, call);

    public void Add(object model, List<ModelMember> kept) => _kept[model] = kept;

    public bool Contains(object model, ModelMember member) => _kept.GetValueOrDefault(model)?.Contains(member) == true;

    /// <summary>The model as its sender knows it.</summary>
    public object TwinOf(object model) => new ObjectGraph(Changes).Copy(model);

    private Dictionary<FieldInfo, object?> Changes(object model)
    {
        Dictionary<FieldInfo, object?> changes = [];
        if (!context.Catalog.HasRules(model.GetType())
            || context.Catalog.Behind(model.GetType()) is not ObjectShape shape)
        {
            return changes;
        }

        // An object that was kept whole has no list of its own. A raised view could depend on the update itself.
        var view = shape.SoundPartOf(value: null, context.Viewpoint);
        var unseen = _kept.GetValueOrDefault(model)
            ?? shape.Members.Where(member => !IsSeen(view.Of(member), model, context.Call));
        foreach (var member in unseen)
        {
            Redactor.Replace(member, Shown(view.Of(member), model), shape, changes);
        }

        return changes;
    }

    private object? Shown(MemberShape? member, object model)
    {
        if (member is not { IsInputOnly: false }
            || !member.IsWrittenFor(model, context.Call)
            || member.Read(model, context.Call) is not { } value)
        {
            return null;
        }

        return member.Shape is ConvertedShape converted ? ConvertedValue.ReadBack(value, converted, context)
            : member.IsMasked ? value
            : null;
    }
}
