using System.CommandLine;

namespace Ulam.Silo.CommandLine;

/// <summary>The options that silos and clients both take.</summary>
internal static class SharedFlags
{
    private const int MaxThreads = 1024;

    public static Flag Threads { get; } = new("--threads", "N", "Compute threads in this process (default: one for each core).", true);

    public static Flag Certs { get; } = new("--certs", "DIR", "Use mutual TLS, with the certificates that 'ulam certs' made.", true);

    public static Option<bool> Insecure { get; } =
        new("--insecure") { Description = "Allow an address other than loopback without TLS. Also ULAM_INSECURE=1." };

    public static int ThreadsOf(ParseResult line) => (int)(Threads.Count(line, 1, MaxThreads) ?? Environment.ProcessorCount);

    public static bool IsInsecure(ParseResult line) =>
        line.GetValue(Insecure) || Environment.GetEnvironmentVariable("ULAM_INSECURE")?.ToLowerInvariant() is "1" or "true";
}
