using System.Net;
using System.Net.Sockets;
using Ulam.Silo.CommandLine;
using Ulam.Silo.Security;

namespace Ulam.Client.Connections;

internal sealed class ClusterAddress(Gateway[] gateways, string? certificates, bool isInsecure)
{
    public MutualTls? Tls { get; } = certificates is null ? null : MutualTls.Load(certificates, CertificateRole.Client);

    public string Flags => $" --cluster {this}{(certificates is not null ? $" --certs {certificates}" : isInsecure ? " --insecure" : "")}";

    /// <summary>Every address of every gateway whose name is known just now.</summary>
    public async Task<IPEndPoint[]> Resolve(CancellationToken cancellation)
    {
        var endpoints = (await Task.WhenAll(gateways.Select(gateway => Resolve(gateway, cancellation)))).SelectMany(all => all).ToArray();
        Array.ForEach(endpoints, endpoint => Exposure.Check(endpoint.Address, Tls, isInsecure));
        return endpoints;
    }

    public override string ToString() => string.Join(',', gateways.AsEnumerable());

    private static async Task<IEnumerable<IPEndPoint>> Resolve(Gateway gateway, CancellationToken cancellation)
    {
        try
        {
            return (await Addresses.Resolve(gateway.Host, cancellation)).Select(address => new IPEndPoint(address, gateway.Port));
        }
        catch (Exception error) when (error is SocketException or OperationCanceledException)
        {
            return [];
        }
    }
}
