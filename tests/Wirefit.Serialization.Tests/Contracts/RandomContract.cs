using System.Text;
using System.Text.Json.Nodes;

namespace Wirefit.Serialization.Tests;

/// <summary>A random contract, and random JSON that fits it.</summary>
internal sealed class RandomContract
{
    private static readonly string[] Texts = ["plain", "a < b & c > d", "]]>", "say \"hi\" it's", "line\nbreak", "cr\rhere", "tab\there", " padded ", "Ünï", "Ж€😀", "&amp;", "<![CDATA[x]]>"];

    private readonly Random _random;
    private readonly StringBuilder _text = new("wirefit-contract: 1\n");
    private readonly Func<JsonObject> _root;
    private int _names;

    public RandomContract(int seed)
    {
        _random = new Random(seed);
        var encoding = Pick("utf-8", "ISO-8859-1", "windows-1251", "utf-16");
        _text.Append(Pick($"declaration: <?xml version=\"1.0\" encoding=\"{encoding}\"?>\n", $"declaration: <?xml version='1.0' encoding='{encoding}' ?>\n"))
            .Append(encoding == "utf-16" ? "bom: yes\n" : "")
            .Append(Pick("", "newline: crlf\n")).Append(Pick("", "indent: 2\n", "indent: tab\n", "indent: 0\n")).Append(Pick("", "final-newline: yes\n"))
            .Append(Pick("", "quote: single\n")).Append(Pick("", "empty: spaced\n", "empty: pair\n"))
            .Append(Pick("", "escape-text: none\n", "escape-text: &gt; &quot; &#39;\n")).Append(Pick("", "references: upper-hex\n")).Append(Pick("", "ascii-only: yes\n"))
            .Append("Root\n  @xmlns:p = \"urn:p\"\n").Append(Pick("", "  @xmlns = \"urn:default\"\n"));
        _root = Object(depth: 1);
    }

    public string Text => _text.ToString();

    public JsonObject NextValue() => _root();

    private T Pick<T>(params T[] choices) => choices[_random.Next(choices.Length)];

    private void Line(int depth, string line) => _text.Append(' ', 2 * depth).Append(line).Append('\n');

    private Func<JsonObject> Object(int depth)
    {
        var members = Enumerable.Range(0, _random.Next(3)).Select(_ => Attribute(depth)).Concat(Enumerable.Range(0, _random.Next(1, 5)).Select(_ => Member(depth))).ToList();
        return () =>
        {
            JsonObject value = [];
            members.ForEach(add => add(value));
            return value;
        };
    }

    private Action<JsonObject> Attribute(int depth)
    {
        var (name, (option, next)) = ($"m{_names++}", Scalar());
        Line(depth, $"@{Pick("", "p:")}a{name} = {name} {option}");
        return Sometimes(name, next);
    }

    private Action<JsonObject> Member(int depth)
    {
        var name = $"m{_names++}";
        var element = $"{Pick("", "p:")}E{name}";
        var (option, next) = Scalar();
        switch (_random.Next(depth > 3 ? 4 : 10))
        {
            case 0 or 1:
                var nulls = Pick("", "null:nil", "null:empty");
                Line(depth, $"{element} = {name} {option} {nulls} {Pick("", "", "cdata", "cdata:needed")}");
                return Sometimes(name, () => nulls != "" && _random.Next(3) == 0 ? null : next());
            case 2:
                Line(depth, $"{element} = {name}[] {option}");
                return owner => owner[name] = Several(next);
            case 3:
                Line(depth, $"{element} = {name}");
                Line(depth + 1, "@unit = unit");
                Line(depth + 1, $"text() = amount {option}");
                return Sometimes(name, () => new JsonObject { ["unit"] = Pick(Texts), ["amount"] = next() });
            case 4:
                Line(depth, $"{element} = {name}");
                return Sometimes(name, Object(depth + 1));
            case 5:
                Line(depth, element);
                Line(depth + 1, $"Item = {name}[]");
                var item = Object(depth + 2);
                return Sometimes(name, () => Several(item));
            case 6:
                Line(depth, element);
                Line(depth + 1, $"* = {name}{{}} {option}");
                return Sometimes(name, () => new JsonObject { [Pick("key", "a key", "Ж", "_x0041_")] = next(), ["other"] = next() });
            case 7:
                Line(depth, $"{element} = {name}{{}}");
                Line(depth + 1, "@key = $key");
                Line(depth + 1, $"Value = $value {option}");
                return owner => owner[name] = new JsonObject { [Pick(Texts)] = next() };
            default:
                var isChoice = _random.Next(2) == 0;
                Line(depth, $"({(isChoice ? "choice" : "sequence")}) = {name}[]");
                Line(depth + 1, $"{element}A = a {option}");
                Line(depth + 1, $"{element}B = b");
                return owner => owner[name] = Several(() => !isChoice ? new JsonObject { ["a"] = next(), ["b"] = "b" } : Pick(true, false) ? new JsonObject { ["a"] = next() } : new JsonObject { ["b"] = "b" });
        }
    }

    private Action<JsonObject> Sometimes(string name, Func<JsonNode> next) => owner =>
    {
        if (_random.Next(4) > 0)
        {
            owner[name] = next();
        }
    };

    private JsonArray Several(Func<JsonNode> next) => [.. Enumerable.Range(0, _random.Next(4)).Select(_ => next())];

    private (string Option, Func<JsonNode> Next) Scalar() => _random.Next(9) switch
    {
        0 => (Pick("integer", "integer:00000", "integer:\"# ##0\""), () => _random.Next(-99_999, 99_999)),
        1 => (Pick("number", "number:0,00", "number:#.##0,0#", "number:+0.000"), () => _random.Next(-999_999, 999_999) / 100m),
        2 => (Pick("boolean", "boolean:Y/N", "boolean:1/0"), () => _random.Next(2) == 0),
        3 => (Pick("date", "date:dd.MM.yyyy", "date:\"MMM d, yyyy\""), () => $"20{_random.Next(10, 99)}-0{_random.Next(1, 9)}-{_random.Next(10, 28)}"),
        4 => (Pick("datetime", "datetime:\"ddd, dd MMM yyyy HH:mm:ss zzzz\""), () => $"2021-03-04T05:06:{_random.Next(10, 59)}{Pick("+02:00", "-07:30")}"),
        5 => ("codes:\"A=Active, C=Closed\"", () => Pick("Active", "Closed")),
        _ => ("", () => Pick(Texts)),
    };
}
