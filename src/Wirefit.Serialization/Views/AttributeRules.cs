using System.Reflection;
using System.Runtime.Serialization;
using System.Text.Json.Serialization;

namespace Wirefit.Serialization;

/// <summary>Reads the rules that the attributes of one declaration state.</summary>
internal static class AttributeRules
{
    /// <param name="member">The declaration.</param>
    /// <param name="skipped">The libraries whose hiding marks are left to another serializer.</param>
    public static List<MemberRule> Of(MemberInfo member, Library skipped)
    {
        List<MemberRule> rules = [.. ForeignAttributes.Carriers(member).Select(Read)];
        rules.Add(new MemberRule { IgnoresInput = InputMarks.IsIgnored(member) });

        // A member kept from one serializer was probably meant for none, so only its own [Visible] shows it.
        if (!rules.Exists(rule => rule.VisibleIn is not null))
        {
            rules.AddRange(HidingMark.On(member).Select(mark => From(mark, skipped)));
        }

        return rules;
    }

    public static MemberRule From(HidingMark mark, Library skipped)
    {
        // A converter is the user's own code, so the copy that it gets keeps what only serializers leave out.
        return skipped == Library.All ? new MemberRule { VisibleIn = [ViewRules.AllViews], IsDefault = true }
            : new MemberRule { HiddenBy = skipped.HasFlag(mark.Library) ? null : mark };
    }

    public static bool IsMarked(MemberInfo member) =>
        member.IsDefined(typeof(VisibleAttribute), inherit: false)
        || member.IsDefined(typeof(HiddenAttribute), inherit: false)
        || member.IsDefined(typeof(MaskedAttribute), inherit: false);

    private static MemberRule Read(MemberInfo carrier)
    {
        var rule = new MemberRule();
        foreach (var attribute in carrier.GetCustomAttributes(inherit: false))
        {
            Apply(attribute, rule);
        }

        return rule;
    }

    private static void Apply(object attribute, MemberRule rule)
    {
        switch (attribute)
        {
            case VisibleAttribute visible:
                rule.VisibleIn = visible.Views;
                break;
            case HiddenAttribute hidden:
                rule.Hide(hidden.Views);
                break;
            case WritableAttribute writable:
                rule.WritableFrom = writable.View;
                break;
            case OutputOnlyAttribute:
                rule.OutputOnly = true;
                break;
            case MaskedAttribute masked:
                rule.Mask = new MaskRule(masked.Until, typeof(string), (value, _) => masked.Apply((string)value));
                break;
            case WireNameAttribute name:
                rule.Names.Add((name.Name, name.View));
                break;
            case JsonPropertyNameAttribute name:
                rule.ForeignName = name.Name;
                break;
            case DataMemberAttribute { IsNameSetExplicitly: true } name:
                rule.ForeignName ??= name.Name;
                break;
        }
    }
}
