using System.ComponentModel.DataAnnotations;

namespace Wirefit.Serialization;

/// <summary>
/// The members that say which one an object is: those marked as its key, or else its id by EF Core's convention.
/// </summary>
internal sealed class ModelKey
{
    private const string PrimaryKey = "Microsoft.EntityFrameworkCore.PrimaryKeyAttribute";

    public ModelKey(Type type, ModelMember[] members)
    {
        var listed = ForeignAttributes.On(type).Named(PrimaryKey)?.Setting("PropertyNames") as IEnumerable<string>
            ?? [];
        Members = Array.FindAll(members, member =>
            listed.Contains(member.Name)
                || member.Declarations.SelectMany(ForeignAttributes.On).OfType<KeyAttribute>().Any());
        IsStated = Members.Length > 0;
        if (!IsStated && (Named("Id") ?? Named($"{TypeNames.Bare(type)}Id")) is { } id)
        {
            Members = [id];
        }

        ModelMember? Named(string name) =>
            Array.Find(members, member => member.Name.Equals(name, StringComparison.OrdinalIgnoreCase));
    }

    public ModelMember[] Members { get; }

    public bool IsStated { get; }

    /// <summary>
    /// A value that is equal for objects of one type with the same key. Null if it has none, or none yet.
    /// </summary>
    public static object? Of(object value, ShapeCatalog catalog)
    {
        if (value is ValueType or string || catalog.Behind(value.GetType()) is not ObjectShape shape)
        {
            return null;
        }

        var parts = Array.ConvertAll(shape.Key.Members, key => key.Get(value));
        return Array.TrueForAll(parts, IsUnset)
            ? null
            : parts.Aggregate((object)shape.Type, (whole, part) => (whole, part));
    }

    public static bool IsUnset(object? key) => key is null or "" || key.Equals(ObjectState.DefaultOf(key.GetType()));
}
