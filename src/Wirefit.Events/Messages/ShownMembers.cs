using System.Collections.Concurrent;
using System.Reflection;
using System.Runtime.Serialization;
using System.Text.Json.Serialization;

namespace Wirefit.Events;

/// <param name="Shape">Null for extension data.</param>
/// <param name="Guards">A word for each mask, condition or converter that stands between its value and the wire.</param>
internal sealed record ShownMember(MemberShape? Shape, string[] Guards);

/// <summary>What this release's views show of a model, by declared name.</summary>
internal sealed class ShownMembers(WireSerializer serializer)
{
    private const BindingFlags Instance = BindingFlags.Public | BindingFlags.NonPublic | BindingFlags.Instance;

    private readonly ConcurrentDictionary<(TypeShape Model, string View), Dictionary<string, ShownMember>> _known = [];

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

    public IReadOnlyDictionary<string, ShownMember> Of(TypeShape model, string view) =>
        _known.GetOrAdd((model, view), key => Describe(key.Model, key.View));

    private static IEnumerable<MemberInfo> Declarations(Type model) =>
        model.GetProperties(Instance).Concat<MemberInfo>(model.GetFields(Instance));

    private static IEnumerable<string?> NamesOf(MemberInfo member) =>
    [
        member.Name,
        member.GetCustomAttribute<JsonPropertyNameAttribute>()?.Name,
        member.GetCustomAttribute<DataMemberAttribute>()?.Name,
        .. member.GetCustomAttributes<WireNameAttribute>().Select(given => given.Name),
    ];

    private static string? FindEntry(IReadOnlyList<string> exposure, string name) => exposure.FirstOrDefault(entry =>
        entry.EndsWith($".{name}", StringComparison.OrdinalIgnoreCase)
        || entry.Contains($".{name}[", StringComparison.OrdinalIgnoreCase));

    private static bool IsExtensionData(MemberInfo member) =>
        member.CustomAttributes.Any(mark => mark.AttributeType.Name == nameof(JsonExtensionDataAttribute));

    private static IEnumerable<string> GuardsOf(MemberShape member, MemberInfo? declaration, string? entry)
    {
        if (member.IsMasked)
        {
            yield return $"masked {declaration?.GetCustomAttribute<MaskedAttribute>()?.KeepLast}".TrimEnd();
        }

        if (entry?.Contains("[conditional]", StringComparison.Ordinal) == true)
        {
            yield return "conditional";
        }

        var marks = (declaration?.CustomAttributes ?? []).Concat(member.Shape.Type.CustomAttributes);
        var converter = marks.FirstOrDefault(mark => mark.AttributeType.Name == nameof(JsonConverterAttribute));

        // An enum's converter only spells it.
        if (converter?.ConstructorArguments is [{ Value: Type type }, ..] && !member.Shape.Type.IsEnum)
        {
            yield return $"converted by {type.Name}";
        }
    }

    private Dictionary<string, ShownMember> Describe(TypeShape model, string view)
    {
        // The model's own members come first in this list.
        var exposure = serializer.ListExposure(model.Type, new WireOptions(view));
        Dictionary<string, ShownMember> shown = [];
        foreach (var member in serializer.GetMembers(model, view))
        {
            var declaration = Declarations(model.Type).FirstOrDefault(item => item.Name == member.DeclaredName);
            var entry = FindEntry(exposure, member.GetName(NameStyle.CamelCase));
            shown[member.DeclaredName] = new ShownMember(member, [.. GuardsOf(member, declaration, entry)]);
        }

        var extension = Declarations(model.Type).FirstOrDefault(IsExtensionData);
        if (extension is not null && FindEntry(exposure, extension.Name) is not null)
        {
            shown[OutlinedType.Entries] = new ShownMember(Shape: null, Guards: []);
        }

        return shown;
    }
}
