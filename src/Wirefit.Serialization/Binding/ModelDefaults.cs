using System.Collections;

namespace Wirefit.Serialization;

/// <summary>Tells what an object has by default from what its own code has made of input.</summary>
/// <param name="shape">The object's type.</param>
/// <param name="view">The view under which it was read.</param>
/// <param name="made">The object.</param>
/// <param name="isOpen">Whether input may set a member.</param>
internal sealed class ModelDefaults(ObjectShape shape, ViewShape view, object made, Func<MemberShape?, bool> isOpen)
{
    /// <summary>An object that was given only what the view may write. Null if none can be made.</summary>
    public object? Fresh => field ??= Create();

    /// <summary>The members that the model's own code has set from input: a flag, or a hash of a password.</summary>
    public List<ModelMember> FindDerived(IEnumerable<MemberShape> sentMembers)
    {
        var sent = sentMembers.Where(member => member.IsWritable).Select(member => member.Member).ToList();
        var raised = shape.Flags.Where(pair => sent.Contains(pair.Member) && pair.Flag.Get(made) is true);
        List<ModelMember> derived = [.. raised.Select(pair => pair.Flag)];

        // A callback may give a hidden member a default, which must not replace the stored value.
        var hasCallback = shape.Callbacks.Read is not null || shape.Callbacks.Reading is not null;
        if (hasCallback || sent.TrueForAll(member => member.BackingField is not null) || Fresh is not { } first)
        {
            return derived;
        }

        // Two new objects tell a default that is the same each time from one such as a new id.
        var second = Create()!;
        var closed = shape.Members.Where(member => view.Of(member) is not { IsWritable: true } && member.Storage is not []);
        derived.AddRange(closed.Where(member => IsSame(member, first, second) && !IsSame(member, first, made)));
        return derived;
    }

    private static bool IsSame(ModelMember member, object one, object other) => Array.TrueForAll(member.Storage, field =>
        StructuralComparisons.StructuralEqualityComparer.Equals(field.GetValue(one), field.GetValue(other)));

    private object? Create()
    {
        var values = Array.ConvertAll(shape.Members, member =>
            isOpen(view.Of(member)) && shape.Factory.IsParameter(member) ? new MemberValue(member.Get(made)) : default);
        try
        {
            return shape.Factory.CanCreate ? shape.Factory.Create(values) : null;
        }
        catch (ArgumentException)
        {
            return null;
        }
    }
}
