namespace Ulam.Testing;

internal sealed record SiloProcess(ChildProcess Process, int SiloPort, int GatewayPort, int HttpPort)
{
    public const string Ready = "is ready";

    public string Address => $"127.0.0.1:{SiloPort}";
}
