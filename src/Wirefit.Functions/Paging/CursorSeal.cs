using System.Buffers.Text;
using System.Security.Cryptography;
using System.Text;
using Microsoft.AspNetCore.DataProtection;
using Microsoft.Extensions.Configuration;
using Microsoft.Extensions.DependencyInjection;
using Microsoft.Extensions.Logging;

namespace Wirefit.Functions;

/// <summary>Encrypts a page's cursor, which is the key of an item and may be hidden from the caller.</summary>
internal sealed partial class CursorSeal(
    IConfiguration configuration, IServiceProvider services, ILogger<CursorSeal> log)
{
    public const string QueryKey = "cursor";

    /// <summary>Starts every sealed cursor. <c>PageRequest</c> never took a plain one with a tilde.</summary>
    public const string Mark = "~1.";

    private const int ShortestSecret = 32;

    // So that a cursor's length says little of the key's.
    private const int Block = 32;

    private readonly Lazy<IDataProtectionProvider> _provider = new(() => CreateProvider(configuration, services, log));

    public IEnumerable<string> Faults => configuration["Wirefit:CursorKey"] is { Length: > 0 and < ShortestSecret }
        ? [$"Wirefit__CursorKey is too short. Use at least {ShortestSecret} random characters."]
        : [];

    public static bool IsSealed(string cursor) => cursor.StartsWith(Mark, StringComparison.Ordinal);

    /// <param name="cursor">The cursor.</param>
    /// <param name="function">The one function that can open it.</param>
    public string Seal(string cursor, string function)
    {
        var padded = new byte[((Encoding.UTF8.GetByteCount(cursor) / Block) + 1) * Block];

        // UTF-8 never holds this byte.
        Array.Fill(padded, byte.MaxValue);
        Encoding.UTF8.GetBytes(cursor, padded);
        return Mark + Base64Url.EncodeToString(For(function).Protect(padded));
    }

    /// <exception cref="InputException">This function did not seal it.</exception>
    public string Open(string cursor, string function)
    {
        try
        {
            var padded = For(function).Unprotect(Base64Url.DecodeFromChars(cursor.AsSpan(Mark.Length)));
            return Encoding.UTF8.GetString(padded.AsSpan().TrimEnd(byte.MaxValue));
        }
        catch (Exception exception) when (exception is FormatException or CryptographicException)
        {
            const string Message = "Use the cursor in a Link header, or start again from the first page.";
            throw new InputException(InputFailure.Invalid, [new InputError(QueryKey, Message)]);
        }
    }

    private static IDataProtectionProvider CreateProvider(
        IConfiguration configuration, IServiceProvider services, ILogger log)
    {
        // App Service gives the second to every instance of an app.
        string?[] secrets = [configuration["Wirefit:CursorKey"], configuration["WEBSITE_AUTH_ENCRYPTION_KEY"]];
        if (Array.Find(secrets, secret => secret?.Length >= ShortestSecret) is { } shared)
        {
            return new SecretProtector(Encoding.UTF8.GetBytes(shared));
        }

        LogLocalKeys(log);
        return services.GetService<IDataProtectionProvider>() ?? DataProtectionProvider.Create("Wirefit");
    }

    [LoggerMessage(LogLevel.Warning, "Page cursors are sealed with ASP.NET Core Data Protection, whose keys other "
        + "instances may lack. Set Wirefit__CursorKey, so that every instance can open them.")]
    private static partial void LogLocalKeys(ILogger log);

    private IDataProtector For(string function) => _provider.Value.CreateProtector($"Wirefit cursor of {function}");
}
