using System.Collections.Concurrent;
using System.Net;
using System.Net.Sockets;

namespace Ulam.Testing;

internal static class Ports
{
    private static readonly ConcurrentDictionary<int, bool> Given = new();

    /// <summary>A loopback port that is free, from below the range that the system gives to outgoing connections.</summary>
    public static int Free()
    {
        while (true)
        {
            var port = Random.Shared.Next(12_000, 30_000);
            try
            {
                using var listener = new TcpListener(IPAddress.Loopback, port);
                listener.Start();
                if (Given.TryAdd(port, true))
                {
                    return port;
                }
            }
            catch (SocketException)
            {
                // Another process has it.
            }
        }
    }
}
