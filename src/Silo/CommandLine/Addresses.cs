using System.Net;
using System.Net.Sockets;

namespace Ulam.Silo.CommandLine;

internal static class Addresses
{
    /// <summary>An IP address as written, or a host's addresses: those of IPv4 if any, since silos listen there by default.</summary>
    /// <exception cref="SocketException">The host is unknown.</exception>
    public static async Task<IPAddress[]> Resolve(string host, CancellationToken cancellation)
    {
        if (IPAddress.TryParse(host, out var address))
        {
            return [address];
        }

        var all = await Dns.GetHostAddressesAsync(host, cancellation);
        var version4 = Array.FindAll(all, each => each.AddressFamily == AddressFamily.InterNetwork);
        var found = version4.Length > 0 ? version4 : all;
        return found.Length > 0 ? found : throw new SocketException((int)SocketError.HostNotFound);
    }

    public static string ParseHost(string text) =>
        Uri.CheckHostName(text) != UriHostNameType.Unknown ? text : throw new FormatException("an IP address or a host name");
}
