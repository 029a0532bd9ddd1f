namespace Wirefit.Storage;

/// <summary>Bytes, with the version of the format that they are in.</summary>
public sealed class RecordContent
{
    /// <summary>The most bytes in one record: what fits in a Table Storage entity even if, as in Azurite, it is measured as Base64.</summary>
    public const int MaxBytes = 704 * 1024;

    /// <summary>Wraps bytes for storing.</summary>
    /// <exception cref="RecordTooLargeException">There are more than <see cref="MaxBytes"/>.</exception>
    public RecordContent(int formatVersion, ReadOnlyMemory<byte> bytes)
    {
        FormatVersion = formatVersion;
        Bytes = bytes.Length <= MaxBytes ? bytes : throw new RecordTooLargeException();
    }

    /// <summary>The writer's own version number, by which a later release knows how to read the bytes.</summary>
    public int FormatVersion { get; }

    /// <summary>The bytes.</summary>
    public ReadOnlyMemory<byte> Bytes { get; }
}
