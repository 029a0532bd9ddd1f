namespace Wirefit.Serialization;

/// <summary>
/// A value that a converter writes and reads. Every format sends what the converter makes of a redacted copy.
/// </summary>
internal sealed class ConvertedShape(Type type, ValueConverter converter, ShapeCatalog catalog) : TypeShape(
    type, ShapeKind.Any)
{
    public ValueConverter Converter => converter;

    /// <summary>What the converter may be handed.</summary>
    public TypeShape Inner => catalog.Bare.Get(Type);

    /// <summary>The shape without the converter, for the XML serializers, which know of none.</summary>
    public TypeShape Plain => field ??= ShapeChooser.Unconverted(Type, foreign: null, catalog);

    /// <summary>
    /// Whether it is a date, which an XML contract spells its own way once the converter has had its say.
    /// </summary>
    public bool IsDate => Type == typeof(DateTime) || Type == typeof(DateTimeOffset) || Type == typeof(DateOnly);

    /// <summary>Whether nothing says that the type may be sent.</summary>
    public bool IsClosed { get; init; }

    internal override IReadOnlyList<string> Faults => IsClosed
        ? [$"No view rule covers {TypeNames.InCode(Type)}, which writes itself. Add [Visible] to the type, or a rule with Rules.For<{TypeNames.InCode(Type)}>()."]
        : [];

    internal override NameSet Names => field ??= BuiltInScalars.Find(Type)?.Names ?? ObjectShape.NameOnWire(Type);
}
