using System.Collections;
using System.Runtime.CompilerServices;
using System.Xml.Serialization;

namespace Wirefit.Serialization;

/// <summary>
/// A redacted copy for one of .NET's XML serializers. It fills an object as the serializer's own reader would,
/// because such classes count on their constructors and setters running.
/// </summary>
internal sealed class SerializerCopy(FormatContext context) : RedactedCopy(context)
{
    public override object? Build(WireNode node, TypeShape declared) =>
        node is WireValue { Original: null, Kind: WireValueKind.Text } text && (declared is not ConvertedShape || declared.Type == typeof(string))
            ? XmlCharacters.Allowed(text.Text!)
            : base.Build(node, declared);

    // These serializers also fill a list that has no setter.
    protected override bool Fills(MemberShape member, ObjectShape owner) =>
        base.Fills(member, owner) || member.Shape is ListShape;

    protected override object Create(ObjectShape shape, MemberValue[] values)
    {
        var model = shape.Type.GetConstructor([])?.Invoke(null) ?? RuntimeHelpers.GetUninitializedObject(shape.Type);

        // Setting a member may set its flag, so the flags go last.
        var inOrder = shape.Members.OrderBy(member => member.Name.EndsWith("Specified", StringComparison.Ordinal));
        foreach (var member in inOrder)
        {
            var value = values[member.Index];
            var setter = shape.Factory.SetterOf(member);
            if (!value.IsSet)
            {
                Clear(model, member);
            }
            else if (setter is null)
            {
                Refill(member.Get(model) as IList, value.Value as IEnumerable);
            }
            else if (value.Value is not null || member.BackingField is not null || member.Get(model) is not null)
            {
                setter(model, value.Value);
            }
        }

        return model;
    }

    // What the constructor put into a hidden member is no more to be shown than what came later.
    private static void Clear(object model, ModelMember member)
    {
        var isNeverWritten = member.Info.IsDefined(typeof(XmlIgnoreAttribute), inherit: false)
            || member.Info.IsDefined(typeof(XmlNamespaceDeclarationsAttribute), inherit: false);
        if (!isNeverWritten)
        {
            (member.BackingField ?? member.StateField)?.SetValue(model, null);
        }
    }

    private static void Refill(IList? target, IEnumerable? items)
    {
        if (target is { IsFixedSize: false } && items is not null)
        {
            target.Clear();
            foreach (var item in items)
            {
                target.Add(item);
            }
        }
    }
}
