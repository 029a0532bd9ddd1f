using Microsoft.Extensions.Configuration;

namespace Wirefit.Functions;

/// <summary>The <c>Wirefit__Jwt__*</c> settings.</summary>
internal sealed class JwtSettings
{
    private const StringSplitOptions Tidy = StringSplitOptions.TrimEntries | StringSplitOptions.RemoveEmptyEntries;

    public JwtSettings(IConfiguration configuration)
    {
        var settings = configuration.GetSection("Wirefit:Jwt");
        var authority = settings["Authority"]?.Trim() ?? "";
        Audiences = settings["Audience"]?.Split(',', Tidy) ?? [];
        SubjectClaim = settings["SubjectClaim"] is { Length: > 0 } subject ? subject : "sub";
        RolesClaim = settings["RolesClaim"] is { Length: > 0 } roles ? roles : "roles";
        RolesByClaim = settings.GetSection("Roles").GetChildren().SelectMany(role => role.Value?.Split(',', Tidy) ?? [], (role, value) => (role.Key, value)).ToLookup(item => item.value, item => item.Key);

        if ((authority.Length > 0) != (Audiences.Length > 0))
        {
            // Without an audience, a token meant for any other app of the same issuer would do.
            Faults.Add("Wirefit__Jwt__Authority and Wirefit__Jwt__Audience go together. Set both, or neither.");
        }
        else if (Uri.TryCreate(authority, UriKind.Absolute, out var address) && IsTrusted(address))
        {
            Authority = address;
        }
        else if (authority.Length > 0)
        {
            Faults.Add("Wirefit__Jwt__Authority is not an HTTPS address. Use the issuer's, such as https://login.microsoftonline.com/TENANT/v2.0.");
        }
    }

    /// <summary>Null when bearer tokens are not accepted.</summary>
    public Uri? Authority { get; }

    public string[] Audiences { get; }

    public string SubjectClaim { get; }

    public string RolesClaim { get; }

    /// <summary>The app's roles that each of the issuer's values also grants.</summary>
    public ILookup<string, string> RolesByClaim { get; }

    public List<string> Faults { get; } = [];

    /// <summary>Keys fetched over plain HTTP could be swapped on the way, unless they never leave the machine.</summary>
    public static bool IsTrusted(Uri address) => address.Scheme == Uri.UriSchemeHttps || (address.Scheme == Uri.UriSchemeHttp && address.IsLoopback);
}
