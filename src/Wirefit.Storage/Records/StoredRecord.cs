namespace Wirefit.Storage;

/// <summary>A record as it was read.</summary>
/// <param name="Partition">The partition.</param>
/// <param name="Key">The key within the partition.</param>
/// <param name="Content">What was stored.</param>
/// <param name="ETag">An opaque text that changes with every write.</param>
public sealed record StoredRecord(string Partition, string Key, RecordContent Content, string ETag);
