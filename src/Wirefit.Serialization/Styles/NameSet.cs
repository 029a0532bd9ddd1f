using System.Text.Json;

namespace Wirefit.Serialization;

/// <summary>One name in every naming style.</summary>
internal sealed class NameSet(string name, bool isExact)
{
    private readonly WireName?[] _names = new WireName?[(int)NameStyle.KebabCase + 1];

    /// <summary>The spellings that input may use, letter case aside.</summary>
    public string[] Spellings => field ??=
        [.. new[] { name, Spell(NameStyle.SnakeCase), Spell(NameStyle.KebabCase) }.Distinct(StringComparer.OrdinalIgnoreCase)];

    public WireName this[NameStyle style] => _names[(int)style] ??= new WireName(Spell(style));

    private string Spell(NameStyle style) => isExact ? name : style switch
    {
        NameStyle.CamelCase => JsonNamingPolicy.CamelCase.ConvertName(name),
        NameStyle.SnakeCase => JsonNamingPolicy.SnakeCaseLower.ConvertName(name),
        NameStyle.KebabCase => JsonNamingPolicy.KebabCaseLower.ConvertName(name),
        _ => name,
    };
}
