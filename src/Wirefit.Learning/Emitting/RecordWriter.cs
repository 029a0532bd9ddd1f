using System.Text;
using System.Text.RegularExpressions;

namespace Wirefit.Learning;

/// <summary>Writes C# records for a learned contract. Every member is nullable, because samples cannot show that one is always there.</summary>
internal sealed partial class RecordWriter(string space)
{
    // Names that the file itself uses.
    private readonly HashSet<string> _types =
    [
        "DateOnly", "DateTime", "DateTimeOffset", "IReadOnlyList", "IReadOnlyDictionary",
        "Visible", "VisibleAttribute", "System", "Wirefit", .. space.Split('.'),
    ];
    private readonly Queue<(string Name, ContractNode Scope)> _pending = [];

    public static bool IsNamespace(string text) => DottedName().IsMatch(text);

    public string Write(XmlContract contract)
    {
        var code = new StringBuilder($"""
            #nullable enable
            using System;
            using System.Collections.Generic;
            using Wirefit.Serialization;

            namespace {space};

            // Every member is public until you give it a [Visible] or [Hidden] of its own.

            """);
        var rootName = contract.Document.Content is [{ Member: null } root] ? RootName(root) : "Message";
        _ = Record(rootName, contract.Document, parent: "");
        for (var isFirst = true; _pending.TryDequeue(out var record); isFirst = false)
        {
            var members = record.Scope.Bindings.Select(node => Declaration(node, record.Name));
            code.Append(isFirst ? "" : "\n");
            code.Append("[Visible(\"public\")]\npublic sealed record ").Append(record.Name);
            code.Append("\n{\n").AppendJoin('\n', members).Append("}\n");
        }

        return code.ToString().ReplaceLineEndings("\n");
    }

    [GeneratedRegex(@"^[\p{L}_]\w*(\.[\p{L}_]\w*)*\z")]
    private static partial Regex DottedName();

    private static string Property(ContractNode node) => char.ToUpperInvariant(node.Member![0]) + node.Member[1..];

    // A SOAP message is better named after what its body holds.
    private static string RootName(ContractNode root) =>
        root is { LocalName: "Envelope", Bindings: [.., { Kind: NodeKind.Element } body] }
            ? $"{body.LocalName}Envelope"
            : root.LocalName;

    private static string Scalar(ValueCodec codec) => codec switch
    {
        BooleanCodec => "bool",
        NumberCodec number => number.IsWhole ? "long" : "decimal",
        DateCodec date => !date.HasTime ? "DateOnly" : date.HasZone ? "DateTimeOffset" : "DateTime",
        _ => "string",
    };

    private string Declaration(ContractNode node, string parent) =>
        $"    public {TypeOf(node, parent)}? {Property(node)} {{ get; init; }}\n";

    private string TypeOf(ContractNode node, string parent)
    {
        var isValue = node.Kind is NodeKind.Attribute or NodeKind.Text || node.LeafText is not null;
        var type = isValue ? Scalar(node.Codec) : Record(node.IsGroup ? $"{parent}Item" : node.LocalName, node, parent);
        var item = node.Null == NullMode.Absent ? type : $"{type}?";
        return node.Repeat switch
        {
            Repeat.List => $"IReadOnlyList<{item}>",
            Repeat.Map => $"IReadOnlyDictionary<string, {item}>",
            _ => type,
        };
    }

    private string Record(string xmlName, ContractNode scope, string parent)
    {
        var name = MemberNames.Pascal(xmlName);
        var numbered = Enumerable.Range(2, int.MaxValue - 2).Select(number => $"{name}{number}");
        var candidates = new[] { name, parent + name, $"{name}Data" }.Concat(numbered);

        // C# forbids a member named like its type.
        var properties = scope.Bindings.Select(Property).ToHashSet();
        var chosen = candidates.First(candidate => !properties.Contains(candidate) && _types.Add(candidate));
        _pending.Enqueue((chosen, scope));
        return chosen;
    }
}
