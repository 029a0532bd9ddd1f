using System.Text.Json.Serialization.Metadata;

namespace Wirefit.Events;

/// <summary>
/// Documents that hold a message. Version 2 added what a later release needs to tell whether it may still be sent,
/// which a reader of version 1 would ignore.
/// </summary>
internal sealed class MessageRecords<T>(JsonTypeInfo<T> type)
{
    private readonly JsonRecords<T> _first = new(type, formatVersion: 1);
    private readonly JsonRecords<T> _current = new(type, formatVersion: 2);

    public RecordContent Write(T document) => _current.Write(document);

    public T Read(StoredRecord record) => (record.Content.FormatVersion == 1 ? _first : _current).Read(record);
}
