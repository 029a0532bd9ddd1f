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
}
