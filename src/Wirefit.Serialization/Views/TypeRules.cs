using System.Linq.Expressions;

namespace Wirefit.Serialization;

/// <summary>States the rules for one type.</summary>
public sealed class TypeRules<T>
{
    private readonly TypeRule _rule;

    internal TypeRules(TypeRule rule) => _rule = rule;

    /// <summary>The same as <see cref="VisibleAttribute"/> on the type.</summary>
    public TypeRules<T> Visible(string view)
    {
        _rule.VisibleFrom = view;
        return this;
    }

    /// <summary>
    /// Lets input ask for a subclass, as <c>[JsonDerivedType]</c>, <c>[XmlInclude]</c> and <c>[KnownType]</c> do.
    /// </summary>
    public TypeRules<T> Subtype<TSubtype>()
        where TSubtype : T
    {
        _rule.Subtypes.Add(typeof(TSubtype));
        return this;
    }

    /// <summary>States the rules for one member, such as <c>c => c.Phone</c>.</summary>
    public TypeRules<T> Member<TValue>(Expression<Func<T, TValue>> member, Action<MemberRules<T, TValue>> configure)
    {
        if (member.Body is not MemberExpression { Expression: ParameterExpression, Member.Name: var name })
        {
            throw new ArgumentException($"Name a property or field of {typeof(T).Name} itself, as in x => x.Name.", nameof(member));
        }

        var rule = new MemberRule();
        configure(new MemberRules<T, TValue>(rule));
        _rule.Members.Add((name, rule));
        return this;
    }

    /// <summary>
    /// Shows an object in a wider view when the condition holds: the owner's view. It never passes the call's
    /// ceiling, and it covers that object's own members, not the objects nested in it.
    /// </summary>
    public TypeRules<T> RaiseTo(string view, Func<T, CallContext, bool> when)
    {
        _rule.Raises.Add((view, (owner, call) => when((T)owner, call)));
        return this;
    }
}
