using System.Reflection;

namespace Wirefit.Functions;

/// <summary>A member of a model that has a source of its own, such as a header.</summary>
internal sealed class MemberSource(InputSlot slot, ParameterSource source, TypeShape model, WireSerializer serializer)
{
    public InputSlot Slot => slot;

    /// <summary>Its value, or the one for none when the caller's view may not set it.</summary>
    public ValueTask<object?> ReadAsync(BindingRequest request) =>
        IsForOthers(request.Options) ? new(slot.Default) : source(request);

    /// <summary>The member as a view has it, or null when the view hides it.</summary>
    public MemberShape? ShapeIn(WireOptions options) =>
        serializer.GetMembers(model, options).FirstOrDefault(member => member.DeclaredName == slot.Property?.Name);

    /// <summary>Sets it, unless the request left it out.</summary>
    public void Set(object owner, object? value)
    {
        if (value == InputSlot.Unset)
        {
            return;
        }

        var setter = slot.Property?.SetMethod
            ?? throw new ShapeException($"The {slot.Description} has a source, but no setter. Give it one.");
        setter.Invoke(owner, BindingFlags.DoNotWrapExceptions, null, [value], null);
    }

    /// <summary>Whether only other views may write it. One that no view may write is still the source's to fill.</summary>
    public bool IsForOthers(WireOptions options) => IsRuled && !IsWritable(options)
        && serializer.Views.Concat(serializer.Audiences).Any(view => IsWritable(options with { View = view }));

    /// <summary>Whether the model has view rules. A mere list of parameters needs none.</summary>
    public bool IsRuled { get; init; } = true;

    public bool IsWritable(WireOptions options) => ShapeIn(options) is { IsWritable: true };
}
