namespace Ulam.Testing;

/// <summary>A real redis-server on loopback, with append-only persistence unless its settings say otherwise.</summary>
internal sealed class RedisServer : IDisposable
{
    public const string Missing = "redis-server is not installed";

    private const string Program = "redis-server";

    private readonly TempFolder folder = new();
    private readonly string[] settings;
    private ChildProcess? process;

    private RedisServer(Func<int, string[]>? settings) => this.settings = settings?.Invoke(Port) ?? [];

    public static bool IsInstalled { get; } = (Environment.GetEnvironmentVariable("PATH") ?? "")
        .Split(Path.PathSeparator).Any(place => File.Exists(Path.Combine(place, Program)));

    public int Port { get; } = Ports.Free();

    public string Address => $"127.0.0.1:{Port}";

    /// <param name="settings">Further arguments, given the port.</param>
    public static async Task<RedisServer> Start(Func<int, string[]>? settings = null)
    {
        var server = new RedisServer(settings);
        await server.Restart();
        return server;
    }

    public void Kill()
    {
        process?.Dispose();
        process = null;
    }

    public Task Restart()
    {
        Kill();
        string[] usual = ["--bind", "127.0.0.1", "--port", $"{Port}", "--save", "", "--appendonly", "yes", "--appendfsync", "always"];
        process = new ChildProcess(Program, [.. usual, .. settings], folder.Root);
        return process.Says("Ready to accept connections");
    }

    public void Dispose()
    {
        Kill();
        folder.Dispose();
    }
}
