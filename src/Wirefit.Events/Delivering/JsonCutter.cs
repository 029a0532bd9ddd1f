using System.Buffers;
using System.Text.Json;

namespace Wirefit.Events;

/// <summary>Cuts members out of a JSON body, and leaves every other byte as it was.</summary>
internal sealed class JsonCutter(Outline outline, IReadOnlyCollection<OutlinedMember> withheld)
{
    private static readonly JsonReaderOptions AnyDepth = new() { MaxDepth = int.MaxValue };

    private readonly List<Range> _cuts = [];
    private readonly HashSet<OutlinedMember> _found = [];

    /// <summary>Null when the body does not have each member where the outline says.</summary>
    public byte[]? Cut(byte[] body)
    {
        var reader = new Utf8JsonReader(body, AnyDepth);
        reader.Read();
        ReadValue(ref reader, outline.Data);
        if (_found.Count < withheld.Count)
        {
            return null;
        }

        var kept = new ArrayBufferWriter<byte>();
        Index from = 0;
        foreach (var cut in _cuts)
        {
            kept.Write(body.AsSpan(from..cut.Start));
            from = cut.End;
        }

        kept.Write(body.AsSpan(from..));
        return kept.WrittenSpan.ToArray();
    }

    private void ReadValue(ref Utf8JsonReader reader, List<int> types)
    {
        if (types.Count == 0)
        {
            reader.Skip();
        }
        else if (reader.TokenType == JsonTokenType.StartObject)
        {
            ReadObject(ref reader, types);
        }
        else if (reader.TokenType == JsonTokenType.StartArray)
        {
            while (reader.Read() && reader.TokenType != JsonTokenType.EndArray)
            {
                ReadValue(ref reader, types);
            }
        }
    }

    private void ReadObject(ref Utf8JsonReader reader, List<int> types)
    {
        var hasKept = false;
        var previousEnd = 0;
        reader.Read();
        while (reader.TokenType == JsonTokenType.PropertyName)
        {
            var start = (int)reader.TokenStartIndex;
            var isCut = ReadMember(ref reader, types);
            var end = (int)reader.BytesConsumed;
            reader.Read();
            if (isCut)
            {
                // Each cut takes one comma with it: the one before, or after a first member the one behind.
                var next = reader.TokenType == JsonTokenType.PropertyName ? (int)reader.TokenStartIndex : end;
                _cuts.Add(hasKept ? previousEnd..end : start..next);
            }

            hasKept |= !isCut;
            previousEnd = end;
        }
    }

    /// <summary>Reads a name and its value, and tells whether the two are to be cut.</summary>
    private bool ReadMember(ref Utf8JsonReader reader, List<int> types)
    {
        var name = reader.GetString()!;
        var meant = types.Select(place => Find(outline.Types[place], name)).OfType<OutlinedMember>().ToList();
        var cutsBefore = _cuts.Count;
        reader.Read();

        // A serializer that preserves references wraps a list's items in this member.
        ReadValue(ref reader, name == "$values" ? types : [.. meant.SelectMany(member => member.Holds).Distinct()]);
        var unwanted = meant.FindAll(withheld.Contains);
        if (unwanted.Count == 0)
        {
            return false;
        }

        _found.UnionWith(unwanted);
        _cuts.RemoveRange(cutsBefore, _cuts.Count - cutsBefore);
        return true;
    }

    private static OutlinedMember? Find(OutlinedType type, string name) =>
        type.Members.Values.FirstOrDefault(member => member.WireName == name)
        ?? type.Members.GetValueOrDefault(OutlinedType.Entries);
}
