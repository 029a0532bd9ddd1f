using System.Collections.Concurrent;
using System.Reflection;
using System.Runtime.Serialization;
using System.Text.Json;
using System.Text.Json.Nodes;
using System.Text.Json.Serialization;

namespace Wirefit.Events;

/// <param name="Shape">Null for extension data.</param>
/// <param name="Guards">
/// A word for each mask, condition or converter that stands between its value and the wire.
/// </param>
internal sealed record ShownMember(MemberShape? Shape, string[] Guards)
{
    public const string Converted = "converted";
}

/// <summary>What this release's views show of a model, by declared name.</summary>
internal sealed class ShownMembers(WireSerializer serializer)
{
    private const BindingFlags Instance = BindingFlags.Public | BindingFlags.NonPublic | BindingFlags.Instance;

    private static readonly Type[] PlainTypes =
        [typeof(JsonElement), typeof(JsonDocument), typeof(JsonNode), typeof(WireNode)];

    private readonly ConcurrentDictionary<(TypeShape, WireOptions), Dictionary<string, ShownMember>> _known = [];

    /// <summary>Finds a property or field by any name that its declaration gives it, shown or not.</summary>
    public static MemberInfo? FindDeclared(Type model, string name) =>
        Declarations(model).FirstOrDefault(member => NamesOf(member).Contains(name, StringComparer.OrdinalIgnoreCase));

    public static TypeShape WithoutLists(TypeShape shape)
    {
        // A type may be a list of itself.
        HashSet<TypeShape> seen = [];
        while (shape.Kind == ShapeKind.List && seen.Add(shape))
        {
            shape = shape.Item!;
        }

        return shape;
    }

    public IReadOnlyDictionary<string, ShownMember> Of(TypeShape model, WireOptions options) =>
        _known.GetOrAdd((model, options), _ => Describe(model, options));

    private static IEnumerable<MemberInfo> Declarations(Type model) =>
        model.GetProperties(Instance).Concat<MemberInfo>(model.GetFields(Instance));

    private static IEnumerable<string?> NamesOf(MemberInfo member) =>
    [
        member.Name,
        member.GetCustomAttribute<JsonPropertyNameAttribute>()?.Name,
        member.GetCustomAttribute<DataMemberAttribute>()?.Name,
        .. member.GetCustomAttributes<WireNameAttribute>().Select(given => given.Name),
    ];

    private static bool IsExtensionData(MemberInfo member) =>
        member.CustomAttributes.Any(mark => mark.AttributeType.Name == nameof(JsonExtensionDataAttribute));

    private static IEnumerable<string> GuardsOf(MemberShape member, MemberInfo? declaration)
    {
        if (member.IsMasked)
        {
            yield return $"masked {declaration?.GetCustomAttribute<MaskedAttribute>()?.KeepLast}".TrimEnd();
        }

        if (member.IsConditional)
        {
            yield return "conditional";
        }

        // An enum's converter only spells it.
        var value = WithoutLists(member.Shape);
        var isPlain = value.Type == typeof(object) || PlainTypes.Any(value.Type.IsAssignableTo);
        if (value.Kind == ShapeKind.Any && !isPlain && !value.Type.IsEnum)
        {
            yield return ShownMember.Converted;
        }
    }

    private Dictionary<string, ShownMember> Describe(TypeShape model, WireOptions options)
    {
        Dictionary<string, ShownMember> shown = [];
        foreach (var member in serializer.GetMembers(model, options))
        {
            var declaration = Declarations(model.Type).FirstOrDefault(item => item.Name == member.DeclaredName);
            shown[member.DeclaredName] = new ShownMember(member, [.. GuardsOf(member, declaration)]);
        }

        if (Declarations(model.Type).FirstOrDefault(IsExtensionData) is { } extension
            && IsExposed(extension, options.View))
        {
            shown[OutlinedType.Entries] = new ShownMember(Shape: null, Guards: []);
        }

        return shown;
    }

    // Only this list tells of extension data, in entries such as "Order.more[any]".
    private bool IsExposed(MemberInfo member, string view) =>
        serializer.ListExposure(member.ReflectedType!, new WireOptions(view))
            .Any(entry => $"{entry}[".Contains($".{member.Name}[", StringComparison.OrdinalIgnoreCase));
}
