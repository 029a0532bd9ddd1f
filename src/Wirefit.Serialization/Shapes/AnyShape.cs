using System.Text.Json;
using System.Text.Json.Nodes;

namespace Wirefit.Serialization;

/// <summary><see cref="object"/>, or plain data that has no members to rule: JSON trees and <see cref="WireNode"/>.</summary>
internal sealed class AnyShape(Type type) : TypeShape(type, ShapeKind.Any)
{
    internal override NameSet Names { get; } = new("anyType", isExact: true);

    public static bool Describes(Type type) =>
        type == typeof(object) || type == typeof(JsonElement) || type == typeof(JsonDocument)
        || type.IsAssignableTo(typeof(JsonNode)) || type.IsAssignableTo(typeof(WireNode));

    internal override void Write(object value, ShapeWalk walk) => NodeReplay.Write(ToNode(value), walk);

    private static WireNode ToNode(object? value) => value switch
    {
        null => WireValue.Null,
        WireNode node => node,
        JsonDocument document => ToNode(document.RootElement),
        JsonElement { ValueKind: JsonValueKind.Object } element => new WireObject(element.EnumerateObject().Select(member => new WireMember(member.Name, ToNode(member.Value)))),
        JsonElement { ValueKind: JsonValueKind.Array } element => new WireList(element.EnumerateArray().Select(item => ToNode(item))),
        JsonElement { ValueKind: JsonValueKind.String } element => new WireValue(WireValueKind.Text, element.GetString()!),
        JsonElement { ValueKind: JsonValueKind.Number } element => new WireValue(WireValueKind.Number, element.GetRawText()),
        JsonElement { ValueKind: JsonValueKind.True or JsonValueKind.False } element => new WireValue(WireValueKind.Boolean, element.GetRawText()),
        JsonElement => WireValue.Null,
        JsonObject node => new WireObject(node.Select(member => new WireMember(member.Key, ToNode(member.Value)))),
        JsonArray node => new WireList(node.Select(ToNode)),

        // JsonValue.Create can wrap a whole model, which would then be written with no view.
        JsonValue node when node.GetValueKind() is JsonValueKind.Object or JsonValueKind.Array =>
            throw new ShapeException("A JsonValue wraps a model, which would bypass its view. Put the model in an object member instead."),
        JsonValue node => ToNode(JsonElement.Parse(node.ToJsonString())),
        _ => new WireObject([]),
    };
}
