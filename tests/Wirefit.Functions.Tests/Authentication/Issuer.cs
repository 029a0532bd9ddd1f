using System.Security.Cryptography;
using System.Text.Json.Nodes;
using Microsoft.AspNetCore.Http;
using Microsoft.IdentityModel.JsonWebTokens;
using Microsoft.IdentityModel.Tokens;

namespace Wirefit.Functions.Tests;

/// <summary>An OpenID issuer on loopback, and the probe app set to trust it.</summary>
public sealed class Issuer : IAsyncLifetime
{
    private LoopbackServer _server;
    private int _fetches;

    public RsaSecurityKey Key { get; set; } = NewKey();

    public (string, string)[] Settings { get; init; } = [Probe.WithExisting];

    public bool IsDown { get; set; }

    public int Fetches => _fetches;

    public TestApp App { get; private set; }

    public static RsaSecurityKey NewKey(string id = null) => new(RSA.Create(2048)) { KeyId = id ?? Guid.NewGuid().ToString() };

    /// <summary>The header for a good token, changed as asked.</summary>
    public string Bearer(Action<JsonObject> change = null, SigningCredentials signing = null)
    {
        var claims = new JsonObject { ["iss"] = _server.Address, ["aud"] = "api://probe", ["sub"] = "ann", ["exp"] = DateTimeOffset.UtcNow.AddDays(2).ToUnixTimeSeconds() };
        change?.Invoke(claims);
        return $"Authorization: Bearer {new JsonWebTokenHandler { SetDefaultTimesOnTokenCreation = false }.CreateToken(claims.ToJsonString(), signing ?? new SigningCredentials(Key, "RS256"))}";
    }

    public async ValueTask InitializeAsync()
    {
        _server = await LoopbackServer.StartAsync(AnswerAsync);
        App = await Probe.StartAsync("integration", [.. Settings, ("Wirefit__Jwt__Authority", _server.Address), ("Wirefit__Jwt__Audience", "other, api://probe"), ("Wirefit__Jwt__Roles__admin", "Desk.Admin")]);
    }

    public async ValueTask DisposeAsync()
    {
        await App.DisposeAsync();
        await _server.DisposeAsync();
    }

    private Task AnswerAsync(HttpContext http)
    {
        http.Response.StatusCode = IsDown ? 500 : 200;
        if (http.Request.Path != "/keys")
        {
            return http.Response.WriteAsync(new JsonObject { ["issuer"] = _server.Address, ["jwks_uri"] = $"{_server.Address}/keys" }.ToJsonString());
        }

        Interlocked.Increment(ref _fetches);
        var key = Key.Rsa.ExportParameters(includePrivateParameters: false);
        return http.Response.WriteAsync($$"""{"keys":[{"kty":"RSA","use":"sig","kid":"{{Key.KeyId}}","n":"{{Base64UrlEncoder.Encode(key.Modulus)}}","e":"{{Base64UrlEncoder.Encode(key.Exponent)}}"}]}""");
    }
}
