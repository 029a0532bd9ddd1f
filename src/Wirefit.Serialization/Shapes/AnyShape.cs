using System.Text.Json;
using System.Text.Json.Nodes;

namespace Wirefit.Serialization;

/// <summary><see cref="object"/>, or plain data that has no members to rule: JSON trees and nodes.</summary>
internal sealed class AnyShape(Type type) : TypeShape(type, ShapeKind.Any)
{
    internal override NameSet Names { get; } = new("anyType", isExact: true);

    public static bool Describes(Type type) =>
        type == typeof(object) || type == typeof(JsonElement) || type == typeof(JsonDocument)
        || type.IsAssignableTo(typeof(JsonNode)) || type.IsAssignableTo(typeof(IPlainData));
}
