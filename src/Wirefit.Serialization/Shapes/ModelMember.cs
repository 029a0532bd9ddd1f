using System.ComponentModel.DataAnnotations;
using System.Reflection;
using System.Runtime.CompilerServices;
using System.Runtime.Serialization;
using System.Text.Json.Serialization;

namespace Wirefit.Serialization;

/// <summary>A property or field of a model that is public or a data member, whatever the view. Its accessors are built on first use.</summary>
internal sealed class ModelMember(MemberInfo info, int index, ShapeCatalog catalog)
{
    private UnboxedMember? _unboxed;
    private volatile bool _unboxedKnown;

    public MemberInfo Info => info;

    public int Index => index;

    public string Name => info.Name;

    public Type Type { get; } = info is PropertyInfo property ? property.PropertyType : ((FieldInfo)info).FieldType;

    public bool CanBeNull { get; } = (info is PropertyInfo own ? own.PropertyType : ((FieldInfo)info).FieldType) is var type && (!type.IsValueType || Nullable.GetUnderlyingType(type) is not null);

    // Lazy, so that types may refer to each other and a hidden member's type needs no rules.
    public TypeShape Shape => field ??= catalog.Get(Type);

    public Func<object, object?> Get => field ??= EmittedAccess.Getter<object?>(info);

    public bool IsExtensionData { get; } = info.IsDefined(typeof(JsonExtensionDataAttribute), inherit: false);

    public UnboxedMember? Unboxed
    {
        get
        {
            if (!_unboxedKnown)
            {
                _unboxed = Type.IsValueType && Shape is ScalarShape scalar ? UnboxedMember.For(this, scalar) : null;
                _unboxedKnown = true;
            }

            return _unboxed;
        }
    }

    /// <summary>Whether the model offers a way to set it after construction. A get-only mutable collection counts.</summary>
    public bool IsSettable => info is PropertyInfo property
        ? (property.SetMethod is { } setter ? setter.IsPublic || IsDataMember(info) : (bool?)null) ?? (BackingField is not null && CollectionTypes.Argument(Type, typeof(ICollection<>)) is not null && !Type.IsArray)
        : !((FieldInfo)info).IsInitOnly;

    public FieldInfo? BackingField =>
        info as FieldInfo ?? info.DeclaringType!.GetField($"<{Name}>k__BackingField", BindingFlags.NonPublic | BindingFlags.Instance);

    /// <summary>The private field behind a get-only member, where it is named in one of the usual ways: <c>Audit => _audit</c>.</summary>
    public FieldInfo? StateField => Array.Find(info.DeclaringType!.GetFields(BindingFlags.NonPublic | BindingFlags.Instance), item =>
        new[] { Name, $"_{Name}", $"m_{Name}", $"{Name}Field" }.Contains(item.Name, StringComparer.OrdinalIgnoreCase));

    /// <summary>The members in the order that System.Text.Json and ServiceStack.Text give them: a subclass's first.</summary>
    public static ModelMember[] Of(Type type, ShapeCatalog catalog)
    {
        var lineage = Lineage.Of(type).Where(ancestor => type.IsInterface || !ancestor.IsInterface).ToList();
        var properties = lineage.SelectMany(ancestor => ancestor.GetProperties(Lineage.OwnMembers)).Where(IsCandidate);
        var fields = lineage.SelectMany(ancestor => ancestor.GetFields(Lineage.OwnMembers)).Where(IsCandidate);
        var ordered = properties.Concat<MemberInfo>(fields)
            .DistinctBy(member => member.Name)
            .OrderBy(member => member.GetCustomAttribute<JsonPropertyOrderAttribute>()?.Order ?? 0)
            .ThenBy(member => member.GetCustomAttribute<DataMemberAttribute>()?.Order ?? -1);
        return [.. ordered.Select((member, position) => new ModelMember(member, position, catalog))];
    }

    /// <summary>Sets the member even past a private setter. Null for a computed member.</summary>
    public Action<object, object?>? CreateSetter()
    {
        // Emitted on first use, because start-up only asks whether there is one.
        Action<object, object?>? emitted = null;
        return info is PropertyInfo { SetMethod: { } method } ? (owner, value) => (emitted ??= EmittedAccess.Setter(method))(owner, value) : BackingField is { } backing ? backing.SetValue : null;
    }

    /// <summary>What input must satisfy, from the member and from the constructor parameter that sets it.</summary>
    public InputRules ReadInputRules(ParameterInfo? parameter, NullabilityInfoContext nullability)
    {
        var nulls = info is PropertyInfo property ? nullability.Create(property) : nullability.Create((FieldInfo)info);
        var item = nulls.ElementType ?? nulls.GenericTypeArguments.LastOrDefault();
        ValidationAttribute[] checks = [.. info.GetCustomAttributes<ValidationAttribute>(), .. parameter?.GetCustomAttributes<ValidationAttribute>() ?? []];
        return new InputRules(
            checks,
            MustBeSent: info.IsDefined(typeof(RequiredMemberAttribute)) || (Type.IsValueType && checks.OfType<RequiredAttribute>().Any()),
            RefusesNull: nulls.ReadState == NullabilityState.NotNull,
            RefusesNullItems: item?.ReadState == NullabilityState.NotNull);
    }

    private static bool IsCandidate(PropertyInfo property) =>
        property.GetMethod is { } getter
        && (getter.IsPublic || IsDataMember(property))
        && property.GetIndexParameters().Length == 0;

    private static bool IsCandidate(FieldInfo field) => field.IsPublic || IsDataMember(field);

    private static bool IsDataMember(MemberInfo member) => member.IsDefined(typeof(DataMemberAttribute), inherit: false);
}

internal sealed record InputRules(ValidationAttribute[] Checks, bool MustBeSent, bool RefusesNull, bool RefusesNullItems);
