using System.Reflection;

namespace Wirefit.Serialization;

/// <summary>Makes the copies that the user's own code is handed in place of a value with hidden members.</summary>
internal static class Redactor
{
    /// <summary>The value less what Wirefit's own rules hide. It is the value itself where they hide nothing.</summary>
    /// <param name="value">The value.</param>
    /// <param name="declared">The type that the converter takes.</param>
    /// <param name="context">The call.</param>
    /// <param name="originals">Gains each copy with the object that it stands for.</param>
    public static object ForConverter(
        object value, Type declared, FormatContext context, Dictionary<object, object>? originals = null)
    {
        if (Leads.Nowhere(value.GetType()) || originals?.ContainsKey(value) == true)
        {
            return value;
        }

        var graph = new ObjectGraph(model => originals?.ContainsKey(model) == true ? [] : Narrowed(model, context));
        var copy = graph.Copy(LazyValues.Evaluate(value, declared)!);
        foreach (var pair in graph.Copies)
        {
            originals?.Add(pair.Copy, pair.Original);
        }

        return copy;
    }

    /// <summary>Sets a member's fields to what the caller is shown of it, or else to a blank.</summary>
    public static void Replace(
        ModelMember member, object? shown, ObjectShape owner, Dictionary<FieldInfo, object?> changes)
    {
        foreach (var field in member.Storage)
        {
            changes[field] = field.FieldType.IsInstanceOfType(shown) ? shown : Blank(field.FieldType, member, owner);
        }
    }

    private static Dictionary<FieldInfo, object?> Narrowed(object model, FormatContext context)
    {
        Dictionary<FieldInfo, object?> changes = [];
        var catalog = context.Catalog;
        if (model is not System.Collections.IEnumerable
            && LazyValues.Promised(model) is { } later
            && Mentions(later, catalog))
        {
            throw new ShapeException(
                $"A converter would be given a {TypeNames.InCode(later)} too late to redact it. Store the value itself.");
        }

        if (!catalog.HasRules(model.GetType()) || catalog.Bare.Get(model.GetType()) is not ObjectShape shape)
        {
            return changes;
        }

        var view = shape.ViewOf(model, context.Viewpoint);
        foreach (var member in shape.Members)
        {
            var shown = view.Of(member) is { } found && ObjectShape.Shows(found, model, context.Call) ? found : null;
            if (shown is { IsMasked: false })
            {
                continue;
            }

            if (member.Storage is [])
            {
                throw new ShapeException(ShapeInspector.CannotClear(member));
            }

            Replace(member, shown?.Read(model, context.Call), shape, changes);
        }

        return changes;
    }

    private static bool Mentions(Type type, ShapeCatalog catalog) =>
        catalog.HasRules(type)
        || type.GenericTypeArguments.Append(type.GetElementType()).OfType<Type>().Any(part => Mentions(part, catalog));

    // Code that was promised a value gets an empty one.
    private static object? Blank(Type type, ModelMember member, ObjectShape owner)
    {
        if (!owner.Factory.RulesOf(member).IsNeverNull)
        {
            return ObjectState.DefaultOf(type);
        }

        return type == typeof(string) ? "" : type.IsAssignableTo(typeof(System.Collections.IEnumerable))
            ? owner.Catalog.Bare.Get(type) switch
            {
                ListShape { Factory: { CanCreate: true } factory } => factory.Create([]),
                MapShape { Factory: { CanCreate: true } factory } => factory.Create([]),
                _ => null,
            }
            : ObjectState.DefaultOf(type);
    }
}
