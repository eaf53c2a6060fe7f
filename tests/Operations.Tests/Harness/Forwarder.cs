using System.Net;
using System.Net.Sockets;

namespace Ulam.Operations.Tests.Harness;

/// <summary>Passes the connections to one address on to the same port at another, as <c>kubectl port-forward</c> does.</summary>
internal sealed class Forwarder : IDisposable
{
    private readonly TcpListener listener;

    public Forwarder(IPAddress local, IPEndPoint target)
    {
        listener = new TcpListener(local, target.Port);
        listener.Start();
        Accept(target).Ignore();
    }

    public string Address => $"{listener.LocalEndpoint}";

    public void Dispose() => listener.Dispose();

    private static async Task Pass(TcpClient caller, IPEndPoint target)
    {
        using (caller)
        {
            using var callee = new TcpClient();
            await callee.ConnectAsync(target);
            await Task.WhenAny(caller.GetStream().CopyToAsync(callee.GetStream()), callee.GetStream().CopyToAsync(caller.GetStream()));
        }
    }

    private async Task Accept(IPEndPoint target)
    {
        while (true)
        {
            Pass(await listener.AcceptTcpClientAsync(), target).Ignore();
        }
    }
}
