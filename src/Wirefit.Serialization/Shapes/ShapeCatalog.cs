using System.Collections;
using System.Collections.Concurrent;

namespace Wirefit.Serialization;

/// <summary>Holds one shape for each type. It grows with the program's types, never with what callers send.</summary>
internal sealed class ShapeCatalog(ViewRules rules)
{
    private readonly ConcurrentDictionary<Type, TypeShape> _shapes = new(rules.Scalars.Select(pair => KeyValuePair.Create(pair.Key, (TypeShape)pair.Value)));

    public RuleBook Rules { get; } = new(rules);

    public TypeShape Get(Type type) => _shapes.GetOrAdd(type, static (key, catalog) => catalog.Create(key), this);

    private TypeShape Create(Type type)
    {
        if (Nullable.GetUnderlyingType(type) is { } underlying)
        {
            return Get(underlying);
        }

        if (BuiltInScalars.Find(type) is { } scalar)
        {
            return scalar;
        }

        if (AnyShape.Describes(type))
        {
            return new AnyShape(type);
        }

        // Any rule says that it is a model, even if it can be enumerated.
        if (!type.IsAssignableTo(typeof(IEnumerable)) || Rules.HasRules(type))
        {
            return new ObjectShape(type, this);
        }

        var entry = CollectionTypes.Arguments(type, typeof(IReadOnlyDictionary<,>))
            ?? CollectionTypes.Arguments(type, typeof(IDictionary<,>))
            ?? (type.IsAssignableTo(typeof(IDictionary)) ? [typeof(object), typeof(object)] : null);
        return entry is null
            ? new ListShape(type, CollectionTypes.Argument(type, typeof(IEnumerable<>)) ?? typeof(object), this)
            : new MapShape(type, entry[0], entry[1], this);
    }
}
