using System.Buffers;
using System.Text.Json;
using System.Text.Json.Nodes;

namespace Wirefit.Serialization;

/// <summary>Binds input that has no model. An <see cref="object"/> gets dictionaries, lists and scalars, never a type that the sender names.</summary>
internal static class PlainData
{
    public static object? Bind(WireNode node, Type type, ValueBinder binder)
    {
        var before = binder.Errors.Count;
        var catalog = binder.Context.Catalog;

        // Binding as object also finds repeated keys, whatever the target.
        var plain = node switch
        {
            WireObject => binder.Bind(node, catalog.Get(typeof(Dictionary<string, object?>)), current: null, refusesNull: false),
            WireList => binder.Bind(node, catalog.Get(typeof(List<object?>)), current: null, refusesNull: false),
            _ => ((WireValue)node).Value,
        };
        if (type == typeof(object) || binder.Errors.Count > before)
        {
            return plain ?? node;
        }

        object? value = node;
        if (!type.IsAssignableTo(typeof(WireNode)))
        {
            var json = new ArrayBufferWriter<byte>();
            WireFormat.Json.Write(node, binder.Context, json);
            var options = new JsonDocumentOptions { MaxDepth = binder.Context.Limits.MaxDepth };
            value = type == typeof(JsonElement) ? JsonElement.Parse(json.WrittenSpan, options)
                : type == typeof(JsonDocument) ? JsonDocument.Parse(json.WrittenMemory, options)
                : JsonNode.Parse(json.WrittenSpan, documentOptions: options);
        }

        return type.IsInstanceOfType(value) ? value : null;
    }
}
