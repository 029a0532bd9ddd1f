using System.Text;
using Microsoft.Extensions.Configuration;
using Microsoft.Extensions.DependencyInjection;

namespace Wirefit.Storage.Tests;

/// <summary>What every store must do.</summary>
public abstract class RecordStoreContract : IDisposable
{
    private readonly List<ServiceProvider> _opened = [];

    protected string Table { get; } = $"t{Guid.NewGuid():N}";

    protected IRecordStore Store => field ??= Open();

    protected abstract Dictionary<string, string> Settings { get; }

    [Fact]
    public async Task A_record_reads_back_with_its_version_and_etag()
    {
        var etags = await Commit("p", RecordWrite.Insert("k", new RecordContent(3, new byte[] { 0, 255 })));

        var record = await Open().GetAsync(Table, "p", "k");

        Assert.Equal(("p", "k", 3, etags[0]), (record.Partition, record.Key, record.Content.FormatVersion, record.ETag));
        Assert.Equal([0, 255], record.Content.Bytes.ToArray());
        Assert.Null(await Store.GetAsync(Table, "P", "k"));
        Assert.Null(await Store.GetAsync($"{Table}x", "p", "k"));
    }

    [Theory]
    [InlineData(0)]
    [InlineData(70_000)]
    [InlineData(RecordContent.MaxBytes)]
    public async Task Content_of_any_allowed_size_is_whole_and_shrinks_again(int size)
    {
        var bytes = new byte[size];
        new Random(size).NextBytes(bytes);

        await Commit("p", RecordWrite.Upsert("k", new RecordContent(1, bytes)));
        Assert.Equal(bytes, (await Store.GetAsync(Table, "p", "k")).Content.Bytes.ToArray());

        await Commit("p", RecordWrite.Upsert("k", Text("small")));
        Assert.Equal("small", await Read("p", "k"));
    }

    [Fact]
    public async Task Each_condition_is_enforced()
    {
        var first = (await Commit("p", RecordWrite.Insert("k", Text("1"))))[0];
        var second = (await Commit("p", RecordWrite.Replace("k", Text("2"), first)))[0];

        await Assert.ThrowsAsync<StoreConflictException>(() => Commit("p", RecordWrite.Insert("k", Text("x"))));
        await Assert.ThrowsAsync<StoreConflictException>(() => Commit("p", RecordWrite.Replace("k", Text("x"), first)));
        await Assert.ThrowsAsync<StoreConflictException>(() => Commit("p", RecordWrite.Delete("k", first)));
        Assert.Equal("2", await Read("p", "k"));

        Assert.Equal([null], await Commit("p", RecordWrite.Delete("k", second)));
        await Assert.ThrowsAsync<StoreConflictException>(() => Commit("p", RecordWrite.Replace("k", Text("x"), second)));
        await Assert.ThrowsAsync<StoreConflictException>(() => Commit("p", RecordWrite.Delete("k", second)));
    }

    [Fact]
    public async Task A_batch_with_one_conflict_changes_nothing()
    {
        await Commit("p", RecordWrite.Insert("taken", Text("old")));

        await Assert.ThrowsAsync<StoreConflictException>(() => Commit("p", RecordWrite.Upsert("new", Text("x")), RecordWrite.Insert("taken", Text("x"))));

        Assert.Equal(["p/taken"], await Scan(new RecordScan(Table)));
    }

    [Theory]
    [InlineData(1)]
    [InlineData(2)]
    [InlineData(1000)]
    public async Task A_scan_is_ordered_and_filtered_at_any_page_size(int pageSize)
    {
        await Store.CommitAllAsync([.. new[] { "b", "a", "B", "a-" }.Select(partition => new RecordBatch(Table, partition, new[] { "x2", "y", "x1" }.Select(key => RecordWrite.Upsert(key, Text("")))))]);
        var all = new RecordScan(Table) { PageSize = pageSize };

        Assert.Equal(["B/y", "a/y", "a-/y", "b/y"], await Scan(all with { KeyPrefix = "y" }));
        Assert.Equal(["a/x1", "a/x2", "a/y"], await Scan(all with { Partition = "a" }));
        Assert.Equal(["a-/x1", "a-/x2", "b/x1", "b/x2"], await Scan(all with { FromPartition = "a-", KeyPrefix = "x" }));
        Assert.Empty(await Scan(all with { Partition = "c" }));
    }

    [Fact]
    public async Task Any_text_can_be_a_key_and_stays_text()
    {
        string[] keys = [.. new[] { "a/b", "a\\b", "a#b", "a?b", "a%2Fb", "a'b", "' or 1=1 --", "a\tb", "a b", "a\u007Fb", "a~b", "a_b", "a.b", "a:b", "a`b", "a[b", "a-b", "a0", "aZ", "a+b", "a", "é", "日本", new('é', 80) }.Order(StringComparer.Ordinal)];

        await Store.CommitAllAsync([.. keys.Select(key => new RecordBatch(Table, key, RecordWrite.Insert(key, Text(key))))]);

        Assert.Equal(keys.Select(key => $"{key}/{key}"), await Scan(new RecordScan(Table) { PageSize = 4 }));
        Assert.Equal(["a%2Fb/a%2Fb"], await Scan(new RecordScan(Table) { KeyPrefix = "a%" }));
        Assert.Equal(keys, await Task.WhenAll(keys.Select(key => Read(key, key))));
        Assert.Null(await Store.GetAsync(Table, new string('x', 5000), "k"));
    }

    [Fact]
    public async Task Many_batches_pass_the_limits_of_one()
    {
        await Store.CommitAllAsync([.. Enumerable.Range(0, 1100).Chunk(100).Select(numbers => new RecordBatch(Table, "p", numbers.Select(number => RecordWrite.Upsert($"{number:0000}", Text("")))))]);

        Assert.Equal(1100, (await Scan(new RecordScan(Table))).Distinct().Count());
    }

    [Fact]
    public async Task Racing_writers_on_two_instances_lose_no_update()
    {
        await Commit("p", RecordWrite.Insert("k", Text("")));
        IRecordStore[] stores = [Store, Open()];

        await Parallel.ForAsync(0, 40, new ParallelOptions { MaxDegreeOfParallelism = 8 }, async (i, cancellationToken) => await stores[i % 2].RetryConflictsAsync(
            async () =>
            {
                var record = await stores[i % 2].GetAsync(Table, "p", "k", cancellationToken);
                return await stores[i % 2].CommitAsync(new RecordBatch(Table, "p", RecordWrite.Replace("k", new RecordContent(1, (byte[])[.. record.Content.Bytes.Span, 120]), record.ETag)), cancellationToken);
            },
            TimeProvider.System,
            cancellationToken));

        Assert.Equal(new string('x', 40), await Read("p", "k"));
    }

    public virtual void Dispose()
    {
        _opened.ForEach(provider => provider.Dispose());
        GC.SuppressFinalize(this);
    }

    protected static RecordContent Text(string text) => new(1, Encoding.UTF8.GetBytes(text));

    protected IRecordStore Open(Dictionary<string, string> settings = null)
    {
        var configuration = new ConfigurationBuilder().AddInMemoryCollection(settings ?? Settings).Build();
        _opened.Add(new ServiceCollection().AddWirefitStorage(configuration).BuildServiceProvider());
        return _opened[^1].GetRequiredService<IRecordStore>();
    }

    private Task<IReadOnlyList<string>> Commit(string partition, params RecordWrite[] writes) => Store.CommitAsync(new RecordBatch(Table, partition, writes));

    private async Task<string> Read(string partition, string key) => Encoding.UTF8.GetString((await Store.GetAsync(Table, partition, key)).Content.Bytes.Span);

    private async Task<List<string>> Scan(RecordScan scan) => await Store.ReadAllAsync(scan).Select(record => $"{record.Partition}/{record.Key}").ToListAsync();
}
