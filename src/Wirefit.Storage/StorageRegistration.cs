using Microsoft.Extensions.Configuration;
using Microsoft.Extensions.DependencyInjection;

namespace Wirefit.Storage;

/// <summary>Registers the store that the settings name.</summary>
public static class StorageRegistration
{
    /// <summary>Adds an <see cref="IRecordStore"/> chosen by <c>Wirefit__Storage__Provider</c>.</summary>
    /// <exception cref="InvalidOperationException">The provider is not known.</exception>
    public static IServiceCollection AddWirefitStorage(this IServiceCollection services, IConfiguration configuration)
    {
        var settings = configuration.GetSection("Wirefit:Storage");
        if (settings["Provider"] is { Length: > 0 } provider && !provider.Equals("Sqlite", StringComparison.OrdinalIgnoreCase))
        {
            throw new InvalidOperationException($"Wirefit__Storage__Provider is '{provider}', which is not known. Set it to Sqlite.");
        }

        var path = settings["Path"] is { Length: > 0 } given ? given : "wirefit.db";
        return services.AddSingleton<IRecordStore>(_ => new SqliteRecordStore(path));
    }
}
