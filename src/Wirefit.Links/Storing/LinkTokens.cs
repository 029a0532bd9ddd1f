using System.Buffers.Text;
using System.Security.Cryptography;
using System.Text;

namespace Wirefit.Links;

/// <summary>A token is 256 random bits, so a plain hash is enough to keep a stolen table from being a list of links.</summary>
internal static class LinkTokens
{
    public static string New() => Base64Url.EncodeToString(RandomNumberGenerator.GetBytes(32));

    public static string Hash(string token) => Convert.ToHexStringLower(SHA256.HashData(Encoding.UTF8.GetBytes(token)));
}
