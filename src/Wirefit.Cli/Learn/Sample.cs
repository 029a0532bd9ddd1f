using System.Text.Unicode;
using Wirefit.Cli.Contracts;
using Wirefit.Serialization;

namespace Wirefit.Cli.Learn;

/// <summary>One captured message, with all of its layout.</summary>
internal sealed class Sample
{
    /// <exception cref="InputException">It is not well-formed XML in a known encoding.</exception>
    public Sample(string path, byte[] bytes, string? fallbackEncoding = null)
    {
        (Path, Bytes) = (path, bytes);
        ReadOnlySpan<byte> rest = bytes;
        var marked = TextDecoder.Sniff(ref rest);
        HasBom = rest.Length < bytes.Length;
        Charset = marked?.WebName ?? XmlSource.CredibleEncoding(bytes) ?? (Utf8.IsValid(bytes) ? "utf-8" : fallbackEncoding)
            ?? throw new InputException(InputPath.Root, "The file is not UTF-8, and declares no encoding. Name its code page with --encoding, as in --encoding windows-1252.");
        Document = new RawDocument(TextDecoder.Decode(bytes, Charset), ContractCommands.Limits.MaxDepth);
        if (XmlSource.DeclaredEncoding(Document.Text) is { } declared && TextDecoder.Find(declared) is null)
        {
            throw new InputException(InputPath.Root, "The encoding that the file declares is not known.");
        }
    }

    public string Path { get; }

    public byte[] Bytes { get; }

    public bool HasBom { get; }

    public string Charset { get; }

    public RawDocument Document { get; }
}
