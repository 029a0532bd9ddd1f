using System.IO.Compression;

namespace Wirefit.Events;

/// <summary>An event before any view applies.</summary>
/// <param name="Attributes">Its CloudEvents attributes.</param>
/// <param name="Data">A model; or, of an event that has no rules, plain data or nothing.</param>
internal sealed record RoutedEvent(Dictionary<string, string> Attributes, object? Data)
{
    /// <summary>The data as it came, when it has no view rules.</summary>
    public (byte[] Bytes, string? ContentType)? Unruled { get; init; }
}

/// <summary>An event in one view and format. It holds nothing that the view hides.</summary>
internal sealed record Message(Dictionary<string, string> Attributes, string View, string? ContentType, byte[] PackedBody)
{
    public static byte[] Pack(ReadOnlySpan<byte> body)
    {
        using var packed = new MemoryStream();
        using (var deflate = new DeflateStream(packed, CompressionLevel.Optimal))
        {
            deflate.Write(body);
        }

        return packed.ToArray();
    }

    public byte[] Unpack()
    {
        using var deflate = new DeflateStream(new MemoryStream(PackedBody), CompressionMode.Decompress);
        using var body = new MemoryStream();
        deflate.CopyTo(body);
        return body.ToArray();
    }
}

internal sealed record AddressedMessage(Message Message, string[] SubscriptionIds);
