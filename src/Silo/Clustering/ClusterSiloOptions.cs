using System.Net;
using System.Net.Sockets;
using StackExchange.Redis;
using Ulam.Grains;
using Ulam.Silo.Security;

namespace Ulam.Silo.Clustering;

internal sealed record ClusterSiloOptions(ConfigurationOptions Redis, SiloSettings Settings)
{
    public IPAddress Address { get; init; } = IPAddress.Loopback;

    public required int SiloPort { get; init; }

    public required int GatewayPort { get; init; }

    /// <summary>0 for none.</summary>
    public int HttpPort { get; init; }

    /// <summary>What a reader of the pages must give.</summary>
    public string? HttpToken { get; init; }

    /// <summary>What telemetry and Orleans' dashboard call this silo.</summary>
    public string? Name { get; init; }

    public MutualTls? Tls { get; init; }

    /// <summary>Off loopback, every interface: the advertised address may be a router's, and a port-forward arrives on loopback.</summary>
    public IPAddress ListenAddress => Address.AddressFamily switch
    {
        _ when IPAddress.IsLoopback(Address) => Address,
        AddressFamily.InterNetwork => IPAddress.Any,
        _ => IPAddress.IPv6Any,
    };

    // A record would print the Redis password.
    public override string ToString() => $"{new IPEndPoint(Address, SiloPort)}";
}
