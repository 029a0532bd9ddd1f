namespace Wirefit.Storage;

/// <summary>Writes to one partition that apply together or not at all.</summary>
public sealed class RecordBatch
{
    /// <summary>The most writes in one batch.</summary>
    public const int MaxWrites = 100;

    /// <summary>The most bytes of content in one batch: what fits in a Table Storage request once encoded.</summary>
    public const int MaxBytes = 2560 * 1024;

    /// <summary>Groups 1 to <see cref="MaxWrites"/> writes, each to a different key.</summary>
    /// <exception cref="RecordTooLargeException">Together they hold more than <see cref="MaxBytes"/>.</exception>
    public RecordBatch(string table, string partition, params IEnumerable<RecordWrite> writes)
    {
        Table = StoreNames.CheckTable(table);
        Partition = StoreNames.CheckKey(partition);
        Writes = [.. writes];
        if (Writes.Count is 0 or > MaxWrites || Writes.DistinctBy(write => write.Key).Count() != Writes.Count)
        {
            throw new ArgumentException($"A batch holds 1 to {MaxWrites} writes, each to a different key.", nameof(writes));
        }

        if (Writes.Sum(write => write.Content?.Bytes.Length ?? 0) > MaxBytes)
        {
            throw new RecordTooLargeException();
        }
    }

    /// <summary>The table: 3 to 63 lower-case letters and digits, starting with a letter.</summary>
    public string Table { get; }

    /// <summary>The partition. Like a key, it is any text of 1 to 160 bytes in UTF-8.</summary>
    public string Partition { get; }

    /// <summary>The writes.</summary>
    public IReadOnlyList<RecordWrite> Writes { get; }
}
