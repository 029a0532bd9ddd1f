using Azure.Data.Tables;

namespace Wirefit.Storage;

/// <summary>How a record lies in an entity: its content in numbered pieces, because one property holds only 64 KiB.</summary>
internal static class AzureEntities
{
    private const int LayoutVersion = 1;
    private const int PieceBytes = 64 * 1024;

    public static TableEntity ToEntity(string partition, RecordWrite write)
    {
        var entity = new TableEntity(AzureKeys.Escape(partition), AzureKeys.Escape(write.Key));
        if (write.Content is { Bytes: var bytes } content)
        {
            (entity["Layout"], entity["FormatVersion"]) = (LayoutVersion, content.FormatVersion);
            for (var start = 0; start < bytes.Length; start += PieceBytes)
            {
                entity[Piece(start / PieceBytes)] = bytes[start..Math.Min(start + PieceBytes, bytes.Length)].ToArray();
            }
        }

        return entity;
    }

    public static StoredRecord ToRecord(TableEntity entity)
    {
        if (entity.GetInt32("Layout") != LayoutVersion)
        {
            throw new StoreUnavailableException(new NotSupportedException($"An entity has layout version {entity["Layout"] ?? "none"}, and this release reads {LayoutVersion}. Use a later release, and keep other data out of these tables."));
        }

        using var bytes = new MemoryStream();
        for (var index = 0; entity.GetBinary(Piece(index)) is { } piece; index++)
        {
            bytes.Write(piece);
        }

        var content = new RecordContent(entity.GetInt32("FormatVersion")!.Value, bytes.ToArray());
        return new StoredRecord(AzureKeys.Unescape(entity.PartitionKey), AzureKeys.Unescape(entity.RowKey), content, entity.ETag.ToString("H"));
    }

    private static string Piece(int index) => FormattableString.Invariant($"Content{index:00}");
}
