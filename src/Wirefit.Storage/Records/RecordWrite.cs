namespace Wirefit.Storage;

/// <summary>One change in a batch, with the condition under which it applies.</summary>
public sealed class RecordWrite
{
    private RecordWrite(string key, RecordContent? content, string? etag, bool mustBeNew)
    {
        Key = StoreNames.CheckKey(key);
        Content = content;
        ETag = etag;
        MustBeNew = mustBeNew;
    }

    /// <summary>The key within the batch's partition.</summary>
    public string Key { get; }

    /// <summary>What to store, or null to delete.</summary>
    public RecordContent? Content { get; }

    /// <summary>The ETag that the record must still have, or null for no such condition.</summary>
    public string? ETag { get; }

    /// <summary>Whether the record must not exist yet.</summary>
    public bool MustBeNew { get; }

    /// <summary>Stores a record whether or not it exists.</summary>
    public static RecordWrite Upsert(string key, RecordContent content) => new(key, content, etag: null, mustBeNew: false);

    /// <summary>Stores a record that must not exist yet.</summary>
    public static RecordWrite Insert(string key, RecordContent content) => new(key, content, etag: null, mustBeNew: true);

    /// <summary>Replaces a record that has not changed since it was read.</summary>
    public static RecordWrite Replace(string key, RecordContent content, string etag) => new(key, content, etag, mustBeNew: false);

    /// <summary>Deletes a record that has not changed since it was read.</summary>
    public static RecordWrite Delete(string key, string etag) => new(key, content: null, etag, mustBeNew: false);
}
