using System.ComponentModel.DataAnnotations;
using System.Reflection;
using System.Runtime.CompilerServices;
using System.Text.Json.Serialization;

namespace Wirefit.Serialization;

/// <summary>A property or field of a model, whatever the view. Its accessors are built on first use.</summary>
internal sealed class ModelMember(Type owner, MemberInfo info, int index, ShapeCatalog catalog, ForeignMember? foreign)
{
    private UnboxedMember? _unboxed;
    private volatile bool _unboxedKnown;

    public MemberInfo Info => info;

    public int Index => index;

    public string Name => info.Name;

    /// <summary>What a message calls it.</summary>
    public string FullName => $"{TypeNames.InCode(owner)}.{Name}";

    public Type Type { get; } = MemberFinder.TypeOf(info);

    public bool CanBeNull { get; } = ObjectState.HoldsNull(MemberFinder.TypeOf(info));

    /// <summary>What the catalog's other serializer makes of it. Null where that one passes it over.</summary>
    public ForeignMember? Foreign => foreign;

    // Lazy, so that types may refer to each other and a hidden member's type needs no rules.
    public TypeShape Shape => field ??= ShapeChooser.Choose(this, Declarations, catalog);

    /// <summary>Gives the stored value.</summary>
    public Func<object, object?> Get => field ??=
        Readable is { } source ? EmittedAccess.Getter<object?>(source) : _ => null;

    /// <summary>Gives the value to write, which another serializer's resolver may have changed.</summary>
    public Func<object, object?> GetWritten => field ??= foreign?.Get ?? Get;

    public bool CanGet => Readable is not null;

    public bool IsExtensionData { get; } =
        catalog.IsLike
            ? foreign?.IsExtensionData == true
            : info.IsDefined(typeof(JsonExtensionDataAttribute), inherit: false);

    public UnboxedMember? Unboxed
    {
        get
        {
            if (!_unboxedKnown)
            {
                _unboxed = Type.IsValueType && foreign is null && Shape is ScalarShape scalar
                    ? UnboxedMember.For(this, scalar)
                    : null;
                _unboxedKnown = true;
            }

            return _unboxed;
        }
    }

    /// <summary>Whether the model offers a way to set it after construction. A get-only mutable collection counts.</summary>
    public bool IsSettable => info switch
    {
        PropertyInfo { SetMethod: { } setter } => setter.IsPublic || MemberFinder.IsDataMember(info),
        PropertyInfo =>
            BackingField is not null
                && CollectionTypes.Argument(Type, typeof(ICollection<>)) is not null
                && !Type.IsArray,
        _ => !((FieldInfo)info).IsInitOnly,
    };

    public FieldInfo? BackingField => ObjectState.BackingField(info);

    /// <summary>The private field behind a get-only member, where it is named in one of the usual ways: <c>Audit => _audit</c>.</summary>
    public FieldInfo? StateField => Array.Find(info.DeclaringType!.GetFields(BindingFlags.NonPublic | BindingFlags.Instance), item =>
        new[] { Name, $"_{Name}", $"m_{Name}", $"{Name}Field", $"<{Name}>i__Field" }.Contains(item.Name, StringComparer.OrdinalIgnoreCase));

    /// <summary>Every field that holds it: an override may have one beside its base's.</summary>
    public FieldInfo[] Storage => field ??=
        [.. Declarations.Select(ObjectState.BackingField).Append(StateField).OfType<FieldInfo>().Where(item => !item.IsStatic).Distinct()];

    /// <summary>The member as each type of its owner's lineage declares it, nearest first.</summary>
    public IEnumerable<MemberInfo> Declarations =>
        Lineage.Of(owner)
            .SelectMany(type => type.GetMember(Name, MemberTypes.Property | MemberTypes.Field, Lineage.OwnMembers));

    private MemberInfo? Readable => info is PropertyInfo { CanRead: false } ? StateField : info;

    /// <summary>Sets the member even past a private setter. Null for a computed member.</summary>
    public Action<object, object?>? CreateSetter()
    {
        // Emitted on first use, because start-up only asks whether there is one.
        Action<object, object?>? emitted = null;
        return info is PropertyInfo { SetMethod: { } method } ? (model, value) => (emitted ??= EmittedAccess.Setter(method))(model, value)
            : BackingField is { } backing ? backing.SetValue
            : null;
    }

    /// <summary>What input must satisfy, from the member and from the constructor parameter that sets it.</summary>
    public InputRules ReadInputRules(ParameterInfo? parameter, NullabilityInfoContext nullability)
    {
        var nulls = info is PropertyInfo property ? nullability.Create(property) : nullability.Create((FieldInfo)info);
        var item = nulls.ElementType ?? nulls.GenericTypeArguments.LastOrDefault();
        ValidationAttribute[] checks = [.. info.GetCustomAttributes<ValidationAttribute>(), .. parameter?.GetCustomAttributes<ValidationAttribute>() ?? []];
        var isNeverNull = nulls.ReadState == NullabilityState.NotNull;
        if (catalog.IsLike)
        {
            return new InputRules(
                checks, foreign?.IsRequired == true, RefusesNull: !CanBeNull, RefusesNullItems: false, isNeverNull);
        }

        var mustBeSent = info.IsDefined(typeof(RequiredMemberAttribute))
            || (Type.IsValueType && checks.OfType<RequiredAttribute>().Any())
            || InputMarks.MustBeSent(info);
        return new InputRules(
            checks,
            mustBeSent,
            RefusesNull: isNeverNull || InputMarks.RefusesNull(info),
            RefusesNullItems: item?.ReadState == NullabilityState.NotNull,
            isNeverNull);
    }
}

internal sealed record InputRules(
    ValidationAttribute[] Checks, bool MustBeSent, bool RefusesNull, bool RefusesNullItems, bool IsNeverNull);
