namespace Wirefit.Release.Tests;

public class SqliteStoreTests(SqliteStore store) : StoreTests(store), IClassFixture<SqliteStore>;
