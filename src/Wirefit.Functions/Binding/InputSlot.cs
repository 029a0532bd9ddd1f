using System.Reflection;
using System.Runtime.CompilerServices;

namespace Wirefit.Functions;

/// <summary>Something that a request fills: a function's parameter, or a member of a model that it takes.</summary>
internal sealed record InputSlot
{
    private InputSlot(string name, Type type, IEnumerable<Attribute> attributes, string description)
    {
        Name = name;
        Type = type;
        Attributes = [.. attributes];
        Description = description;
        Sources = [.. Attributes.Select(InputSources.Of).Where(source => source != InputSource.Unstated).Distinct()];
        Key = Attributes.Select(InputSources.NameOf).FirstOrDefault(key => !string.IsNullOrEmpty(key)) ?? name;
    }

    /// <summary>Stands for the value of a property that the request left out, which keeps its initial one.</summary>
    public static object Unset { get; } = new();

    /// <summary>Its name in the code.</summary>
    public string Name { get; }

    /// <summary>Its name in the request.</summary>
    public string Key { get; }

    public Type Type { get; }

    public Attribute[] Attributes { get; }

    /// <summary>What a fault calls it.</summary>
    public string Description { get; }

    /// <summary>Every source that its attributes state.</summary>
    public InputSource[] Sources { get; private init; }

    public InputSource Source => Sources.Contains(InputSource.Nowhere) ? InputSource.Nowhere : Sources.FirstOrDefault();

    /// <summary>Null for a property that no constructor takes.</summary>
    public ParameterInfo? Parameter { get; private init; }

    /// <summary>Null for a function's own parameter.</summary>
    public PropertyInfo? Property { get; private init; }

    /// <summary>Whether its declaration lets it go without a value.</summary>
    public bool MayBeLeftOut { get; private init; }

    public bool RefusesNull { get; private init; }

    public object? Default { get; private init; }

    public static InputSlot Of(ParameterInfo parameter) =>
        Of(parameter, property: null, $"parameter '{parameter.Name}'");

    /// <summary>The parameters of a model's constructor, then the other properties that can be set.</summary>
    public static InputSlot[] MembersOf(Type model)
    {
        var properties = model.GetProperties(BindingFlags.Public | BindingFlags.Instance)
            .Where(property => property.GetIndexParameters() is [])
            .ToList();
        List<InputSlot> slots = [];
        foreach (var parameter in ConstructorOf(model)?.GetParameters() ?? [])
        {
            var property = properties.Find(item => Feeds(parameter, item));
            properties.Remove(property!);
            slots.Add(Of(parameter, property, $"member {model.Name}.{property?.Name ?? parameter.Name}"));
        }

        var others = properties.Select(Of)
            .Where(slot => slot.Property!.SetMethod?.IsPublic == true || slot.Sources is not []);
        return [.. slots, .. others];
    }

    /// <summary>The one without parameters, or else the only one. Null when there is neither.</summary>
    public static ConstructorInfo? ConstructorOf(Type model) =>
        model.GetConstructor([]) ?? (model.GetConstructors() is [var only] ? only : null);

    /// <summary>The same with its model's source, unless it states its own.</summary>
    public InputSlot Inheriting(InputSource source) =>
        Sources is [] && source != InputSource.Unstated ? this with { Sources = [source] } : this;

    private static InputSlot Of(ParameterInfo parameter, PropertyInfo? property, string description)
    {
        var attributes = parameter.GetCustomAttributes().Concat(property?.GetCustomAttributes() ?? []);
        var refusesNull = new NullabilityInfoContext().Create(parameter).WriteState == NullabilityState.NotNull;
        return new(parameter.Name!, parameter.ParameterType, attributes, description)
        {
            Parameter = parameter,
            Property = property,
            MayBeLeftOut = parameter.HasDefaultValue || !refusesNull,
            RefusesNull = refusesNull,
            Default = DefaultOf(parameter),
        };
    }

    private static InputSlot Of(PropertyInfo property)
    {
        var description = $"member {property.ReflectedType!.Name}.{property.Name}";

        // A record with several constructors has its attributes on the parameters of one.
        var ofParameters = property.ReflectedType.GetConstructors()
            .SelectMany(constructor => constructor.GetParameters())
            .Where(parameter => Feeds(parameter, property))
            .SelectMany(parameter => parameter.GetCustomAttributes());
        var attributes = property.GetCustomAttributes().Concat(ofParameters);
        return new(property.Name, property.PropertyType, attributes, description)
        {
            Property = property,
            MayBeLeftOut = !property.IsDefined(typeof(RequiredMemberAttribute)),
            RefusesNull = new NullabilityInfoContext().Create(property).WriteState == NullabilityState.NotNull,
            Default = Unset,
        };
    }

    private static bool Feeds(ParameterInfo parameter, PropertyInfo property) =>
        property.Name.Equals(parameter.Name, StringComparison.OrdinalIgnoreCase);

    // Reflection gives a struct's default as null, and a nullable enum's as a number.
    private static object? DefaultOf(ParameterInfo parameter)
    {
        var type = parameter.ParameterType;
        return (parameter.HasDefaultValue ? parameter.DefaultValue : null, Nullable.GetUnderlyingType(type)) switch
        {
            (null, null) when type.IsValueType && !type.IsByRefLike => Activator.CreateInstance(type),
            ({ } value, { IsEnum: true } choices) => Enum.ToObject(choices, value),
            (var value, _) => value,
        };
    }
}
