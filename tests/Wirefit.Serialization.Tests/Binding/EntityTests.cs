using Microsoft.Data.Sqlite;
using Microsoft.EntityFrameworkCore;

namespace Wirefit.Serialization.Tests;

public sealed class EntityTests : IDisposable
{
    private readonly SqliteConnection _connection = new("Data Source=:memory:");

    public EntityTests()
    {
        _connection.Open();
        using var store = new Store(_connection);
        store.Database.EnsureCreated();
        store.Add(new Blog { Title = "old", Token = "t", Posts = [new() { Text = "one", Views = 1 }, new() { Text = "two", Views = 2 }] });
        store.SaveChanges();
    }

    public void Dispose() => _connection.Dispose();

    [Theory]
    [MemberData(nameof(Wire.JsonNames), MemberType = typeof(Wire))]
    public void A_lazy_proxy_is_written_as_its_entity(string format)
    {
        using var store = new Store(_connection);
        var json = Wire.Plain.Write(store.Blogs.Single(), format: format);

        Assert.Contains("""[{"id":1,"text":"one"},{"id":2,"text":"two"}]""", json);
        Assert.DoesNotContain("token", json);
    }

    [Theory]
    [MemberData(nameof(Wire.JsonNames), MemberType = typeof(Wire))]
    public void A_tracked_entity_is_updated_in_place(string format)
    {
        using (var store = new Store(_connection))
        {
            var blog = store.Blogs.Single();
            var input = Wire.Plain.Parse<Blog>("""{"title":"new","posts":[{"id":2,"text":"2"},{"id":0,"text":"three"}]}""", format).AsMergePatch();
            Assert.Same(blog, input.Prepare(blog).ApplyInPlace());
            store.SaveChanges();
        }

        using var again = new Store(_connection);
        Assert.Equal(("new", "t"), (again.Blogs.Single().Title, again.Blogs.Single().Token));
        Assert.Equal([(2, "2", 2), (3, "three", 0)], again.Blogs.Single().Posts.Select(post => (post.Id, post.Text, post.Views)));
    }

    [Theory]
    [MemberData(nameof(Wire.AllNames), MemberType = typeof(Wire))]
    public void A_cycle_is_named_by_its_path(string format)
    {
        using var store = new Store(_connection);
        var failure = Assert.Throws<ShapeException>(() => Wire.Plain.Write(store.Blogs.Single(), "admin", format));

        Assert.Contains("Blog.Posts[].Blog leads back to Blog.", failure.Message);
    }

    [Visible("public")]
    public class Blog
    {
        [OutputOnly]
        public int Id { get; set; }

        public string Title { get; set; } = "";

        [Hidden]
        public string Token { get; set; } = "";

        public virtual List<Post> Posts { get; set; } = [];
    }

    [Visible("public")]
    public class Post
    {
        [OutputOnly]
        public int Id { get; set; }

        public string Text { get; set; } = "";

        [Hidden]
        public int Views { get; set; }

        [Visible("admin")]
        public virtual Blog Blog { get; set; } = null!;
    }

    private sealed class Store(SqliteConnection connection) : DbContext
    {
        public DbSet<Blog> Blogs => Set<Blog>();

        protected override void OnConfiguring(DbContextOptionsBuilder optionsBuilder) => optionsBuilder.UseSqlite(connection).UseLazyLoadingProxies();
    }
}
