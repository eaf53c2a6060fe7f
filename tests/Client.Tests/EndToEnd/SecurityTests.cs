using System.Net;
using System.Net.Security;
using System.Net.Sockets;
using System.Security.Authentication;
using System.Security.Cryptography.X509Certificates;

namespace Ulam.Client.Tests.EndToEnd;

public sealed class SecurityTests : IDisposable
{
    private readonly Workspace user = new();

    public void Dispose() => user.Dispose();

    [Fact]
    public async Task A_cluster_with_certificates_serves_only_their_holders()
    {
        await using var cluster = await Clusters.Start(0);
        (await user.Run("certs ours")).Exits(0);
        (await user.Run("certs theirs")).Exits(0);
        await cluster.AddSilos(2, ("ULAM_CERTS", user.Folder["ours"]));
        var job = $"run model.ulam --samples 1e6 {cluster.Flag()}";

        var refused = await Task.WhenAll(user.Run(job), user.Run($"{job} --certs theirs"));
        var accepted = await user.Succeed($"{job} --certs ours");

        Assert.All(refused, outcome => outcome.Exits(3, "--certs"));
        Assert.Equal(await user.BitsOf(1_000_000), accepted.Bits());
        Assert.Single((await user.Succeed($"jobs {cluster.Flag()} --certs ours")).Json["jobs"]!.AsArray());

        var silo = cluster.Silos[0];
        Assert.True(await IsLetIn(silo.SiloPort, "ours/silo"));
        Assert.False(await IsLetIn(silo.SiloPort, "ours/client"));
        Assert.False(await IsLetIn(silo.GatewayPort, "theirs/client"));
        Assert.False(await IsLetIn(silo.GatewayPort, null));
    }

    [Fact]
    public async Task Certificates_are_never_overwritten_and_keys_are_private()
    {
        (await user.Run("certs ours")).Exits(0);

        (await user.Run("certs ours")).Exits(2, "exists already");
        Assert.True(OperatingSystem.IsWindows()
            || File.GetUnixFileMode(user.Folder["ours/ca.key"]) == (UnixFileMode.UserRead | UnixFileMode.UserWrite));
    }

    [Fact]
    public async Task Redis_takes_a_password_and_TLS_and_no_log_shows_the_password()
    {
        const string Password = "correct-horse-battery";
        (await user.Run("certs tls")).Exits(0);
        await using var cluster = await Clusters.Start(0, port =>
        [
            "--port", "0", "--tls-port", $"{port}", "--tls-auth-clients", "no", "--requirepass", Password,
            "--tls-cert-file", user.Folder["tls/silo.crt"], "--tls-key-file", user.Folder["tls/silo.key"],
        ]);
        (string, string)[] settings = [("ULAM_REDIS_CA", user.Folder["tls/ca.crt"]), ("ULAM_LOG", "trace")];

        await cluster.AddSilo([.. settings, ("ULAM_REDIS", $"rediss://:{Password}@{cluster.Redis.Address}")]);
        await cluster.AddSilo([.. settings, ("ULAM_REDIS_PASSWORD", Password)]);
        await user.Succeed($"run model.ulam --samples 1000 {cluster.Flag()}");
        var wrong = await user.Run(
            $"serve --redis {cluster.Redis.Address},password=not-{Password} --silo-port {Ports.Free()} --gateway-port {Ports.Free()}",
            [.. settings, ("ULAM_HTTP_PORT", "0")]);

        Assert.DoesNotContain(Password, cluster.Logs + wrong.Exits(3, "ULAM_REDIS_PASSWORD").Error);
    }

    /// <summary>Whether the silo sends its greeting to a peer with that certificate, rather than hanging up.</summary>
    private async Task<bool> IsLetIn(int port, string? name)
    {
        using var limit = new CancellationTokenSource(Eventually.Limit);
        using var socket = new TcpClient();
        await socket.ConnectAsync(IPAddress.Loopback, port, limit.Token);
        await using var tls = new SslStream(socket.GetStream());
        using var own = name is null ? null : X509Certificate2.CreateFromPemFile(user.Folder[$"{name}.crt"], user.Folder[$"{name}.key"]);
        var options = new SslClientAuthenticationOptions
        {
            TargetHost = "ulam",
            ClientCertificates = own is null ? null : [own],
            CertificateChainPolicy = new X509ChainPolicy
            {
                TrustMode = X509ChainTrustMode.CustomRootTrust,
                RevocationMode = X509RevocationMode.NoCheck,
                CustomTrustStore = { X509CertificateLoader.LoadCertificateFromFile(user.Folder["ours/ca.crt"]) },
            },
        };
        try
        {
            await tls.AuthenticateAsClientAsync(options, limit.Token);
            return await tls.ReadAsync(new byte[1], limit.Token) > 0;
        }
        catch (Exception error) when (error is IOException or AuthenticationException)
        {
            return false;
        }
    }
}
