using System.Text.Json.Nodes;
using System.Text.RegularExpressions;

namespace Wirefit.Serialization;

/// <summary>
/// Builds JSON Schemas (2020-12) of the JSON format, with the default XML's names as OpenAPI's <c>xml</c> keyword.
/// A schema names only what its caller might be shown. An instance serves one document, on one thread.
/// </summary>
/// <param name="serializer">Has the views and the shapes.</param>
/// <param name="referencePrefix">Where the document keeps <see cref="Definitions"/>, such as <c>#/$defs/</c>.</param>
public sealed partial class SchemaSet(WireSerializer serializer, string referencePrefix)
{
    private readonly Dictionary<Variant, string> _names = [];

    /// <summary>One schema for each model and view described so far, under names such as <c>Customer.public</c>.</summary>
    public JsonObject Definitions { get; } = [];

    /// <summary>The schema of what is written for a type or, with <paramref name="forInput"/>, of what is accepted.</summary>
    public JsonObject Describe(Type type, WireOptions options, bool forInput = false)
    {
        var use = new Use(serializer.CreateContext(type, options, format: null), options.Style.Naming, forInput);
        var schema = Describe(use.Context.Shape, use, itemsMayBeNull: false, depth: 0);
        return use.Context.Shape is ListShape ? Named(schema, use.Context.Shape.Names, use) : schema;
    }

    private static JsonObject Named(JsonObject schema, NameSet name, Use use)
    {
        ((schema["xml"] ??= new JsonObject()).AsObject())["name"] = name[use.XmlNaming].Text;
        return schema;
    }

    private static JsonObject OrNull(JsonObject schema, bool mayBeNull)
    {
        if (!mayBeNull || schema.Count == 0)
        {
            return schema;
        }

        if (schema["type"] is not { } type)
        {
            return new() { ["anyOf"] = new JsonArray(schema, new JsonObject { ["type"] = "null" }) };
        }

        schema["type"] = new JsonArray((string?)type, "null");
        (schema["enum"] as JsonArray)?.Add(null);
        return schema;
    }

    private JsonObject Describe(TypeShape shape, Use use, bool itemsMayBeNull, int depth) => shape switch
    {
        ScalarShape scalar => ValueSchemas.Of(scalar, use.Context.Style.Dates),
        ObjectShape { Subtypes: [] } model => Reference(model, use),
        ObjectShape model => new() { ["anyOf"] = new JsonArray([.. model.Subtypes.Prepend(model).Select(known => Reference(known, use))]) },
        ConvertedShape { Type.IsEnum: true } spelled => ValueSchemas.OfEnum(spelled),

        // A type may be a list of itself.
        ListShape list when depth < 8 => new()
        {
            ["type"] = "array",
            ["items"] = Named(DescribeItem(list.Item, list.ItemType, use, itemsMayBeNull, depth), list.Item.Names, use),
            ["xml"] = new JsonObject { ["wrapped"] = true },
        },
        MapShape map when depth < 8 => new()
        {
            ["type"] = "object",
            ["additionalProperties"] = DescribeItem(map.Item, map.ItemType, use, itemsMayBeNull, depth),
        },
        _ => [],
    };

    private JsonObject DescribeItem(TypeShape item, Type declared, Use use, bool mayBeNull, int depth) =>
        OrNull(Describe(item, use, itemsMayBeNull: true, depth + 1), mayBeNull && ObjectState.HoldsNull(declared));

    private JsonObject Reference(ObjectShape model, Use use)
    {
        // An anonymous caller must not learn the names that others may be shown.
        var context = use.Context;
        var ceiling = use.IsKnownCaller ? context.Viewpoint.Ceiling : context.View;
        var style = context.Style with { Naming = use.XmlNaming };
        var variant = new Variant(model, context.View, ceiling, style, use.IsKnownCaller, use.ForInput);
        if (!_names.TryGetValue(variant, out var name))
        {
            name = FindFreeName(variant);
            _names[variant] = name;

            // Its place is taken first, because its members may lead back to it.
            Definitions[name] = null;
            Definitions[name] = Define(model, use);
        }

        return new() { ["$ref"] = referencePrefix + name };
    }

    private string FindFreeName(Variant variant)
    {
        var order = serializer.Catalog.Rules.Order;
        var view = order.NameOf(variant.View);
        var ceiling = variant.Ceiling != variant.View ? $"-{order.NameOf(variant.Ceiling)}" : "";
        var direction = variant.ForInput ? ".input" : "";
        var stem = NotInName().Replace($"{TypeNames.InCode(variant.Model.Type)}.{view}{ceiling}{direction}", "_");
        return Enumerable.Range(1, _names.Count + 1)
            .Select(number => number == 1 ? stem : $"{stem}.{number}")
            .First(name => !Definitions.ContainsKey(name));
    }

    private JsonObject Define(ObjectShape model, Use use)
    {
        JsonObject properties = [];
        JsonArray required = [];
        var schema = Named(new() { ["type"] = "object", ["properties"] = properties }, model.Names, use);
        var members = PossibleMember.Of(model, use.Context, withRaised: use.IsKnownCaller)
            .Where(item =>
                (use.IsKnownCaller || item.Shape.Condition is null) && (use.ForInput || !item.Shape.IsInputOnly))
            .ToLookup(item => item.Shape.Member.IsExtensionData);
        foreach (var named in members[false].GroupBy(item => item.Shape.GetName(use.Context.Style.Naming)))
        {
            var isWritable = named.Any(item => item.Shape.IsWritable);
            properties[named.Key] = DescribeMember(named.First(), isWritable, model, use);
            if (IsRequired(named.Key, named.First(), model, use))
            {
                required.Add((JsonNode)named.Key);
            }
        }

        if (required.Count > 0)
        {
            schema["required"] = required;
        }

        // Output stays open, so that a client's checks outlive a new member.
        var hasExtensionData = members.Contains(true);
        AddDiscriminators(properties, model, use);
        if (hasExtensionData || (use.ForInput && (!model.Catalog.IsLike || model.Foreign?.RefusesUnknown == true)))
        {
            schema["additionalProperties"] = hasExtensionData;
        }

        return schema;
    }

    // Wirefit's own JSON reads a discriminator, and never writes one.
    private static void AddDiscriminators(JsonObject properties, ObjectShape model, Use use)
    {
        var bases = Lineage.Of(model.Type).Select(model.Catalog.Get).OfType<ObjectShape>();
        foreach (var declared in model.Type.IsAbstract ? [] : bases.Where(ancestor => ancestor.Subtypes.Contains(model)))
        {
            var mark = model.Catalog.IsLike ? declared.Foreign?.Discriminator(model.Type)
                : use.ForInput ? (Discriminators.NameFor(declared.Type), Discriminators.ValueFor(model.Type))
                : null;
            if (mark is var (name, value))
            {
                properties.TryAdd(name, new JsonObject { ["const"] = value is int number ? number : (string)value });
            }
        }
    }

    private JsonObject DescribeMember(PossibleMember possible, bool isWritable, ObjectShape model, Use use)
    {
        var member = possible.Shape;
        var rules = model.Factory.RulesOf(member.Member);
        var property = Describe(member.Shape, use, !rules.RefusesNullItems, depth: 0);
        if (use.ForInput && isWritable && !member.IsMasked)
        {
            ValueSchemas.Constrain(property, rules.Checks);
        }

        var showsNull = use.ForInput
            || (model.Catalog.IsLike ? !model.Catalog.Dialect!.OmitsNulls : use.Context.Style.Nulls == NullStyle.Write);
        property = Named(OrNull(property, showsNull && !rules.RefusesNull), member.Names, use);
        return Annotate(property, member, possible.IsRaised, isReadOnly: use.ForInput && !isWritable);
    }

    private static bool IsRequired(string name, PossibleMember possible, ObjectShape model, Use use)
    {
        var member = possible.Shape;
        if (possible.IsRaised
            || member.IsMasked
            || (use.ForInput ? member.Condition is not null : member.IsConditional))
        {
            return false;
        }

        return use.ForInput
            ? member.IsWritable && model.Factory.IsRequired(member.Member)
            : !model.Catalog.IsLike
                && model.Factory.RulesOf(member.Member).RefusesNull
                && IsInEveryRaisedView(name, model, use.Context);
    }

    private static bool IsInEveryRaisedView(string name, ObjectShape model, FormatContext context) =>
        model.RaisedViews(context.Viewpoint).All(view => view.Find(name) is not null);

    private static JsonObject Annotate(JsonObject property, MemberShape member, bool isRaised, bool isReadOnly)
    {
        string?[] notes =
        [
            isRaised ? "Only for its owner." : null,
            member.Condition is null ? null : "Only under a condition.",
            member.IsMasked ? "Masked." : null,
        ];
        if (string.Join(' ', notes.OfType<string>()) is { Length: > 0 } description)
        {
            property["description"] = description;
        }

        if (isReadOnly)
        {
            property["readOnly"] = true;
        }

        return property;
    }

    [GeneratedRegex("[^A-Za-z0-9._-]+")]
    private static partial Regex NotInName();

    private sealed record Use(FormatContext Context, NameStyle XmlNaming, bool ForInput)
    {
        public bool IsKnownCaller => Context.Call.Caller.IsAuthenticated;
    }

    /// <summary>All that makes one schema of a model differ from another.</summary>
    private sealed record Variant(
        ObjectShape Model, int View, int Ceiling, WireStyle Style, bool IsKnownCaller, bool ForInput);
}
