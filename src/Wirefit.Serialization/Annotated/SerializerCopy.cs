using System.Collections;
using System.Runtime.CompilerServices;
using System.Xml.Serialization;

namespace Wirefit.Serialization;

/// <summary>Fills an object as a serializer's own reader would, because such classes count on their constructors and setters running.</summary>
internal static class SerializerCopy
{
    public static object Create(ObjectShape shape, MemberValue[] values)
    {
        var model = shape.Type.GetConstructor([])?.Invoke(null) ?? RuntimeHelpers.GetUninitializedObject(shape.Type);

        // Setting a member may set its flag, so the flags go last.
        foreach (var member in shape.Members.OrderBy(member => member.Name.EndsWith("Specified", StringComparison.Ordinal)))
        {
            var (value, setter) = (values[member.Index], shape.Factory.SetterOf(member));
            if (!value.IsSet)
            {
                // What the constructor put into a hidden member is no more to be shown than what came later.
                if (!member.Info.IsDefined(typeof(XmlIgnoreAttribute), inherit: false) && !member.Info.IsDefined(typeof(XmlNamespaceDeclarationsAttribute), inherit: false))
                {
                    (member.BackingField ?? member.StateField)?.SetValue(model, null);
                }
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
