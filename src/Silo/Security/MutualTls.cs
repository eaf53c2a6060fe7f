using System.Security.Cryptography;
using System.Security.Cryptography.X509Certificates;
using Orleans.Configuration;
using Orleans.Connections.Security;
using Ulam.Silo.Terminal;

namespace Ulam.Silo.Security;

/// <summary>Trusts whoever the cluster's own authority has certified for a role. Names are not checked, as addresses change.</summary>
internal sealed class MutualTls(X509Certificate2 authority, X509Certificate2 own)
{
    public const string ServerName = "ulam";

    public static MutualTls Load(string folder, CertificateRole role)
    {
        var (authorityFile, certificateFile, keyFile) =
            (CertificateRole.Authority.CertificateIn(folder), role.CertificateIn(folder), role.KeyIn(folder));
        if (new[] { authorityFile, certificateFile, keyFile }.FirstOrDefault(file => !File.Exists(file)) is { } missing)
        {
            throw new CommandException($"--certs: there is no file {missing}; 'ulam certs DIR' makes it");
        }

        try
        {
            using var pem = X509Certificate2.CreateFromPemFile(certificateFile, keyFile);

            // TLS on Windows cannot use a key that was read from PEM.
            var own = X509CertificateLoader.LoadPkcs12(pem.Export(X509ContentType.Pkcs12), null);
            var tls = new MutualTls(X509CertificateLoader.LoadCertificateFromFile(authorityFile), own);
            return tls.Certifies(own, role)
                ? tls
                : throw new CommandException(
                    $"--certs: {certificateFile} has expired, or {authorityFile} did not sign it for a {role.Name}");
        }
        catch (Exception error) when (error is CryptographicException or IOException or UnauthorizedAccessException or ArgumentException)
        {
            throw new CommandException($"--certs: cannot read the certificates in {folder}: {error.Message}");
        }
    }

    /// <summary>The silo port takes silos only, or a client could join as one and answer leases.</summary>
    public void Secure(ISiloBuilder silo) => silo.Configure<SiloConnectionOptions>(connections =>
    {
        connections.ConfigureSiloInboundConnection(connection => connection.UseServerTls(Expecting(CertificateRole.Silo)));
        connections.ConfigureSiloOutboundConnection(connection => connection.UseClientTls(Expecting(CertificateRole.Silo)));
        connections.ConfigureGatewayInboundConnection(connection => connection.UseServerTls(Expecting(CertificateRole.Client)));
    });

    public void Secure(IClientBuilder client) => client.Configure<ClientConnectionOptions>(connections =>
        connections.ConfigureConnection(connection => connection.UseClientTls(Expecting(CertificateRole.Silo))));

    public bool Certifies(X509Certificate2 certificate, CertificateRole role)
    {
        using var chain = new X509Chain();
        chain.ChainPolicy.TrustMode = X509ChainTrustMode.CustomRootTrust;
        chain.ChainPolicy.CustomTrustStore.Add(authority);
        chain.ChainPolicy.RevocationMode = X509RevocationMode.NoCheck;
        chain.ChainPolicy.DisableCertificateDownloads = true;
        Array.ForEach(role.Usages, usage => chain.ChainPolicy.ApplicationPolicy.Add(usage));
        return chain.Build(certificate);
    }

    private TlsOptions Expecting(CertificateRole peer) => new()
    {
        LocalCertificate = own,
        ClientCertificateMode = RemoteCertificateMode.RequireCertificate,
        RemoteCertificateMode = RemoteCertificateMode.RequireCertificate,
        RemoteCertificateValidation = (certificate, _, _) => Certifies(certificate, peer),
        OnAuthenticateAsClient = (_, options) => options.TargetHost = ServerName,
    };
}
