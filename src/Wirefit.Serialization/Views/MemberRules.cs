namespace Wirefit.Serialization;

/// <summary>States the rules for one member. Where they disagree with its attributes, the stricter one holds.</summary>
public sealed class MemberRules<T, TValue>
{
    private readonly MemberRule _rule;

    internal MemberRules(MemberRule rule) => _rule = rule;

    /// <summary>The same as <see cref="VisibleAttribute"/>.</summary>
    public MemberRules<T, TValue> Visible(string view) => Set(() => _rule.VisibleIn = [view]);

    /// <summary>Shows the member in each of several views or audiences.</summary>
    public MemberRules<T, TValue> Visible(string view, params string[] others) =>
        Set(() => _rule.VisibleIn = [view, .. others]);

    /// <summary>The same as <see cref="HiddenAttribute"/>.</summary>
    public MemberRules<T, TValue> Hidden(params string[] views) => Set(() => _rule.Hide(views));

    /// <summary>The same as <see cref="WritableAttribute"/>.</summary>
    public MemberRules<T, TValue> Writable(string view) => Set(() => _rule.WritableFrom = view);

    /// <summary>The same as <see cref="OutputOnlyAttribute"/>.</summary>
    public MemberRules<T, TValue> OutputOnly() => Set(() => _rule.OutputOnly = true);

    /// <summary>The same as <see cref="WireNameAttribute"/>.</summary>
    public MemberRules<T, TValue> WireName(string name, string? view = null) => Set(() => _rule.Names.Add((name, view)));

    /// <summary>Sends the mask's result in place of the value. A null value is not passed to the mask.</summary>
    /// <param name="mask">Gives what to send.</param>
    /// <param name="until">The first view that shows the whole value. By default none does.</param>
    public MemberRules<T, TValue> Masked(Func<TValue, CallContext, TValue> mask, string? until = null) =>
        Set(() => _rule.Mask = new MaskRule(until, typeof(TValue), (value, call) => mask((TValue)value, call)));

    /// <summary>
    /// Hides the member, in every view, unless the condition holds. Input can set it only
    /// in an update to an object for which the condition holds.
    /// </summary>
    public MemberRules<T, TValue> OnlyWhen(Func<T, CallContext, bool> condition) =>
        Set(() => _rule.Conditions.Add((owner, call) => condition((T)owner, call)));

    private MemberRules<T, TValue> Set(Action change)
    {
        change();
        return this;
    }
}
