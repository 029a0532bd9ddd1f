using System.Buffers.Text;
using System.Security.Cryptography;
using System.Text;
using System.Text.Json;
using Microsoft.AspNetCore.Http;

namespace Wirefit.Release.Tests;

/// <summary>An OpenID issuer on loopback, with one key.</summary>
internal sealed class TokenIssuer : IAsyncDisposable
{
    private readonly RSA _key = RSA.Create(2048);
    private LoopbackServer _server;

    public string Address => _server.Address;

    public static async Task<TokenIssuer> StartAsync()
    {
        var issuer = new TokenIssuer();
        issuer._server = await LoopbackServer.StartAsync(issuer.AnswerAsync);
        return issuer;
    }

    public string Bearer(string audience, string oid, string group)
    {
        var exp = DateTimeOffset.UtcNow.AddDays(1).ToUnixTimeSeconds();
        var claims = new { iss = Address, aud = audience, exp, sub = "unused", oid, groups = new[] { group } };
        var content = $"{Encode(new { alg = "RS256", kid = "only" })}.{Encode(claims)}";
        var bytes = Encoding.ASCII.GetBytes(content);
        var signature = _key.SignData(bytes, HashAlgorithmName.SHA256, RSASignaturePadding.Pkcs1);
        return $"Authorization: Bearer {content}.{Base64Url.EncodeToString(signature)}";
    }

    public async ValueTask DisposeAsync()
    {
        await _server.DisposeAsync();
        _key.Dispose();
    }

    private static string Encode(object part) => Base64Url.EncodeToString(JsonSerializer.SerializeToUtf8Bytes(part));

    private Task AnswerAsync(HttpContext http)
    {
        var open = _key.ExportParameters(includePrivateParameters: false);
        var (n, e) = (Base64Url.EncodeToString(open.Modulus), Base64Url.EncodeToString(open.Exponent));
        object answer = http.Request.Path == "/keys"
            ? new { keys = new[] { new { kty = "RSA", use = "sig", kid = "only", n, e } } }
            : new { issuer = Address, jwks_uri = $"{Address}/keys" };
        return http.Response.WriteAsync(JsonSerializer.Serialize(answer));
    }
}
