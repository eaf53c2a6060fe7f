using System.CommandLine;
using System.Net;
using System.Net.Sockets;
using Microsoft.Extensions.DependencyInjection;
using Ulam.Grains;
using Ulam.Silo.Clustering;
using Ulam.Silo.CommandLine;
using Ulam.Silo.Http;
using Ulam.Silo.Security;
using Ulam.Silo.Terminal;

namespace Ulam.Silo;

internal static class ServeCommand
{
    private const int DefaultHttpPort = 8080;

    private static readonly Flag Redis =
        new("--redis", "HOST:PORT", $"The cluster's Redis; rediss://HOST:PORT for TLS. Password: {RedisAddress.PasswordVariable}.", true);

    private static readonly Flag RedisAuthority = new("--redis-ca", "FILE", "The authority that signed Redis's certificate.", true);
    private static readonly Flag Advertise = new("--advertise", "ADDRESS", "Where others reach this silo (default 127.0.0.1).", true);
    private static readonly Flag Name = new("--silo-name", "NAME", "What telemetry calls this silo (default: its address).", true);
    private static readonly Flag SiloPort = new("--silo-port", "PORT", "For other silos (default 11111).", true);
    private static readonly Flag GatewayPort = new("--gateway-port", "PORT", "For clients (default 30000).", true);
    private static readonly Flag HttpPort = new("--http-port", "PORT", "For probes, metrics and pages (default 8080; 0: none).", true);
    private static readonly Flag MaxQueued = new("--max-queued", "N", "Unfinished jobs that the cluster accepts (default 1000).", true);
    private static readonly Flag MaxStored = new("--max-stored", "N", "Jobs that the cluster keeps (default 2000).", true);
    private static readonly Flag MaxStoredSize = new("--max-stored-mb", "N", "Megabytes of jobs that it keeps (default 4096).", true);

    public static Command Define(Command command, Action<IServiceCollection>? configure = null)
    {
        command.Description = "Run a silo of a cluster.";
        Option[] options =
        [
            Redis, RedisAuthority, Advertise, Name, SiloPort, GatewayPort, HttpPort, SharedFlags.Threads, SharedFlags.Certs,
            SharedFlags.Insecure, MaxQueued, MaxStored, MaxStoredSize,
        ];
        Array.ForEach(options, command.Add);
        command.SetAction(async line =>
        {
            using var interruption = new Interruption();
            return await SiloServer.Serve(await ReadOptions(line, interruption.Token), interruption.Token, configure);
        });
        return command;
    }

    private static async Task<ClusterSiloOptions> ReadOptions(ParseResult line, CancellationToken cancellation)
    {
        var redis = Redis.Text(line) ?? throw new CommandException("give the cluster's Redis, as in --redis 127.0.0.1:6379");
        var options = new ClusterSiloOptions(RedisAddress.Parse(redis, RedisAuthority.Text(line)), ReadSettings(line))
        {
            Address = await ReadAddress(line, cancellation),
            SiloPort = (int)(SiloPort.Count(line, 1, ushort.MaxValue) ?? 11111),
            GatewayPort = (int)(GatewayPort.Count(line, 1, ushort.MaxValue) ?? 30000),
            HttpPort = (int)(HttpPort.Count(line, 0, ushort.MaxValue) ?? DefaultHttpPort),
            HttpToken = PageGuard.ReadToken(),
            Name = Name.Text(line),
            Tls = SharedFlags.Certs.Text(line) is { } folder ? MutualTls.Load(folder, CertificateRole.Silo) : null,
        };
        Exposure.Check(options.Address, options.Tls, SharedFlags.IsInsecure(line));
        return WithFreePorts(options, isHttpPortGiven: HttpPort.Text(line) is not null);
    }

    private static SiloSettings ReadSettings(ParseResult line)
    {
        var defaults = new SiloSettings();
        return new SiloSettings
        {
            Threads = SharedFlags.ThreadsOf(line),
            MaxUnfinishedJobs = (int)(MaxQueued.Count(line, 1, 100_000) ?? defaults.MaxUnfinishedJobs),
            MaxStoredJobs = (int)(MaxStored.Count(line, 1, 100_000) ?? defaults.MaxStoredJobs),
            MaxStoredBytes = MaxStoredSize.Count(line, 1, 1_000_000_000) << 20 ?? defaults.MaxStoredBytes,
        };
    }

    private static async Task<IPAddress> ReadAddress(ParseResult line, CancellationToken cancellation)
    {
        var host = Advertise.Reference(line, Addresses.ParseHost) ?? IPAddress.Loopback.ToString();
        try
        {
            var address = (await Addresses.Resolve(host, cancellation))[0];
            return address.Equals(IPAddress.Any) || address.Equals(IPAddress.IPv6Any)
                ? throw new CommandException($"--advertise is '{host}', but must be an address at which other silos reach this one")
                : address;
        }
        catch (SocketException)
        {
            throw new CommandException($"--advertise is '{host}', but no host has that name");
        }
    }

    // Orleans would find a busy port only halfway through joining the cluster.
    private static ClusterSiloOptions WithFreePorts(ClusterSiloOptions options, bool isHttpPortGiven)
    {
        if (!isHttpPortGiven && WhyNotListen(options.ListenAddress, DefaultHttpPort) is not null)
        {
            Messages.Write($"warning: port {DefaultHttpPort} is in use, so this silo has no probes, metrics or pages; give --http-port");
            options = options with { HttpPort = 0 };
        }

        (Flag Flag, int Number)[] ports = [(SiloPort, options.SiloPort), (GatewayPort, options.GatewayPort), (HttpPort, options.HttpPort)];
        foreach (var (flag, number) in ports.Where(port => port.Number != 0))
        {
            var obstacle =
                ports.Count(port => port.Number == number) > 1 ? "It is given twice" : WhyNotListen(options.ListenAddress, number);
            if (obstacle is not null)
            {
                throw new CommandException($"cannot listen on port {number}. {obstacle}; give another {flag.Name}");
            }
        }

        return options;
    }

    private static string? WhyNotListen(IPAddress address, int port)
    {
        try
        {
            using var listener = new TcpListener(address, port);
            listener.Start();
            return null;
        }
        catch (SocketException error)
        {
            return error.Message;
        }
    }
}
