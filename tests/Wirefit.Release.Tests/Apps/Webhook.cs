using System.Security.Cryptography;
using System.Text;

namespace Wirefit.Release.Tests;

/// <summary>Checks a delivery as its receiver would.</summary>
internal static class Webhook
{
    public static void AssertSigned(Received request, string secret)
    {
        var key = Convert.FromBase64String(secret["whsec_".Length..]);
        var heading = Encoding.ASCII.GetBytes($"{request["webhook-id"]}.{request["webhook-timestamp"]}.");
        var signature = HMACSHA256.HashData(key, (byte[])[.. heading, .. request.Bytes]);
        Assert.Contains($"v1,{Convert.ToBase64String(signature)}", request["webhook-signature"].Split(' '));
    }
}
