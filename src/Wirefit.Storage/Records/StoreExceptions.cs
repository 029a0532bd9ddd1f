namespace Wirefit.Storage;

/// <summary>A write's condition did not hold, so its batch changed nothing. Read again and retry.</summary>
public sealed class StoreConflictException() : Exception("A record changed since it was read, or already exists.");

/// <summary>The store did not answer. A write may or may not have been applied.</summary>
/// <param name="cause">What the provider reported.</param>
public sealed class StoreUnavailableException(Exception cause) : Exception("The store is not available.", cause);

/// <summary>A record or batch is larger than a store can hold.</summary>
public sealed class RecordTooLargeException() : Exception($"A record holds at most {RecordContent.MaxBytes} bytes, and a batch {RecordBatch.MaxBytes}.");
