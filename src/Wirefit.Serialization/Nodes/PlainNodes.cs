using System.Text.Json;
using System.Text.Json.Nodes;

namespace Wirefit.Serialization;

/// <summary>Turns what an <see cref="AnyShape"/> describes into nodes.</summary>
internal static class PlainNodes
{
    // JsonValue.Create can wrap a whole model, which would then be written with no view.
    public const string WrappedModel =
        "A JsonValue wraps a model, which would bypass its view. Put the model in an object member instead.";

    public static WireNode From(object? value) => value switch
    {
        null => WireValue.Null,
        WireNode node => node,
        JsonDocument document => FromElement(document.RootElement),
        JsonElement element => FromElement(element),
        JsonObject members => new WireObject(members.Select(member => new WireMember(member.Key, From(member.Value)))),
        JsonArray items => new WireList(items.Select(From)),
        JsonValue single => FromValue(single),
        _ => new WireObject([]),
    };

    private static WireNode FromValue(JsonValue value) =>
        value.GetValueKind() is JsonValueKind.Object or JsonValueKind.Array
            ? throw new ShapeException(WrappedModel)
            : FromElement(JsonElement.Parse(value.ToJsonString()));

    private static WireNode FromElement(JsonElement element) => element.ValueKind switch
    {
        JsonValueKind.Object => new WireObject(element.EnumerateObject().Select(FromProperty)),
        JsonValueKind.Array => new WireList(element.EnumerateArray().Select(FromElement)),
        JsonValueKind.String => new WireValue(WireValueKind.Text, element.GetString()),
        JsonValueKind.Number => new WireValue(WireValueKind.Number, element.GetRawText()),
        JsonValueKind.True or JsonValueKind.False => new WireValue(WireValueKind.Boolean, element.GetRawText()),
        _ => WireValue.Null,
    };

    private static WireMember FromProperty(JsonProperty member) => new(member.Name, FromElement(member.Value));
}
