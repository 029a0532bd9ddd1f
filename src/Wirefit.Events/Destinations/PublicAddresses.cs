using System.Net;
using System.Net.Sockets;

namespace Wirefit.Events;

/// <summary>The addresses that belong to the internet at large, by IANA's special-purpose registries.</summary>
internal static class PublicAddresses
{
    private static readonly IPNetwork GlobalUnicast = IPNetwork.Parse("2000::/3");

    private static readonly IPNetwork[] Special = Array.ConvertAll(
        [
            "0.0.0.0/8", "10.0.0.0/8", "100.64.0.0/10", "127.0.0.0/8", "169.254.0.0/16", "172.16.0.0/12", "192.0.0.0/24", "192.0.2.0/24", "192.88.99.0/24",
            "192.168.0.0/16", "198.18.0.0/15", "198.51.100.0/24", "203.0.113.0/24", "224.0.0.0/3",

            // Azure's platform address looks public, but is the machine's own host.
            "168.63.129.16/32",

            // Teredo and 6to4 carry an IPv4 address, which may be private.
            "2001::/23", "2001:db8::/32", "2002::/16", "3fff::/20",
        ],
        (string text) => IPNetwork.Parse(text));

    public static bool Contain(IPAddress address)
    {
        var plain = address.IsIPv4MappedToIPv6 ? address.MapToIPv4() : address;
        return (plain.AddressFamily == AddressFamily.InterNetwork || GlobalUnicast.Contains(plain)) && !Array.Exists(Special, network => network.Contains(plain));
    }
}
