using System.Reflection;
using System.Runtime.Serialization;
using System.Text.Json.Serialization;
using System.Xml.Serialization;

namespace Wirefit.Serialization;

internal sealed record MaskRule(string? Until, Type ValueType, Func<object, CallContext, object?> Apply);

/// <summary>What one source, a declaration's attributes or one fluent call, says of a member.</summary>
internal sealed class MemberRule
{
    public string? VisibleFrom { get; set; }

    public bool Hidden { get; private set; }

    public List<string> HiddenIn { get; } = [];

    public string? WritableFrom { get; set; }

    public bool OutputOnly { get; set; }

    public MaskRule? Mask { get; set; }

    public List<(string Name, string? View)> Names { get; } = [];

    public List<Func<object, CallContext, bool>> Conditions { get; } = [];

    /// <summary>Whether this says who sees the member, which is what "having a rule" means.</summary>
    public bool Decides => Hidden || VisibleFrom is not null;

    public IEnumerable<string> NamedViews =>
        new[] { VisibleFrom, WritableFrom, Mask?.Until }.Concat(HiddenIn).Concat(Names.Select(name => name.View)).OfType<string>();

    public static MemberRule FromAttributes(MemberInfo member)
    {
        var rule = new MemberRule();
        var ignoredElsewhere = member.DeclaringType!.IsDefined(typeof(DataContractAttribute), inherit: false)
            && !member.IsDefined(typeof(DataMemberAttribute), inherit: false);
        string? otherName = null;
        foreach (var attribute in member.GetCustomAttributes(inherit: false))
        {
            switch (attribute)
            {
                case VisibleAttribute visible:
                    rule.VisibleFrom = visible.View;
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
                    otherName = name.Name;
                    break;
                case DataMemberAttribute { IsNameSetExplicitly: true } name:
                    otherName ??= name.Name;
                    break;
                case JsonIgnoreAttribute { Condition: JsonIgnoreCondition.Always or JsonIgnoreCondition.WhenWriting } or IgnoreDataMemberAttribute or XmlIgnoreAttribute or XmlNamespaceDeclarationsAttribute:
                case not null when attribute.GetType().FullName == "Newtonsoft.Json.JsonIgnoreAttribute":
                    ignoredElsewhere = true;
                    break;
            }
        }

        if (otherName is not null)
        {
            rule.Names.Add((otherName, null));
        }

        // A member kept from one serializer was probably meant for none, so only its own [Visible] shows it.
        rule.Hidden |= ignoredElsewhere && rule.VisibleFrom is null;
        return rule;
    }

    /// <summary>This rule without its mask and names.</summary>
    public MemberRule WhoSees()
    {
        var copy = new MemberRule { VisibleFrom = VisibleFrom, Hidden = Hidden, WritableFrom = WritableFrom, OutputOnly = OutputOnly };
        copy.HiddenIn.AddRange(HiddenIn);
        copy.Conditions.AddRange(Conditions);
        return copy;
    }

    public void Hide(IReadOnlyList<string> views)
    {
        Hidden |= views.Count == 0;
        HiddenIn.AddRange(views);
    }
}
