using System.Net;
using System.Security.Cryptography;
using System.Security.Cryptography.X509Certificates;
using Ulam.Silo.Terminal;

namespace Ulam.Silo.Security;

/// <summary>Makes a cluster's own authority, with one certificate for its silos and one for its clients.</summary>
internal static class CertificateAuthority
{
    private const int ValidYears = 5;

    /// <returns>When the certificates expire.</returns>
    public static DateTimeOffset Create(string folder, DateTimeOffset now)
    {
        CertificateRole[] roles = [CertificateRole.Authority, CertificateRole.Silo, CertificateRole.Client];
        if (roles.SelectMany(role => new[] { role.CertificateIn(folder), role.KeyIn(folder) }).FirstOrDefault(Path.Exists) is { } taken)
        {
            throw new CommandException($"{taken} exists already, and a cluster may depend on it; give another folder");
        }

        // A day's grace, for machines whose clocks are behind.
        var (from, until) = (now.AddDays(-1), now.AddYears(ValidYears));
        using var authorityKey = ECDsa.Create(ECCurve.NamedCurves.nistP256);
        using var authority = Request(CertificateRole.Authority, authorityKey).CreateSelfSigned(from, until);
        Save(folder, CertificateRole.Authority, authority, authorityKey);
        foreach (var role in roles.Skip(1))
        {
            using var key = ECDsa.Create(ECCurve.NamedCurves.nistP256);
            var request = Request(role, key);
            request.CertificateExtensions.Add(X509AuthorityKeyIdentifierExtension.CreateFromCertificate(authority, true, false));
            using var certificate = request.Create(authority, from, until, RandomNumberGenerator.GetBytes(16));
            Save(folder, role, certificate, key);
        }

        return until;
    }

    private static CertificateRequest Request(CertificateRole role, ECDsa key)
    {
        var isAuthority = role == CertificateRole.Authority;
        var request = new CertificateRequest($"CN=Ulam {role.Name}", key, HashAlgorithmName.SHA256);
        var extensions = request.CertificateExtensions;
        extensions.Add(new X509BasicConstraintsExtension(isAuthority, isAuthority, 0, critical: true));
        extensions.Add(new X509KeyUsageExtension(isAuthority ? X509KeyUsageFlags.KeyCertSign : X509KeyUsageFlags.DigitalSignature, true));
        extensions.Add(new X509SubjectKeyIdentifierExtension(request.PublicKey, critical: false));
        if (!isAuthority)
        {
            extensions.Add(new X509EnhancedKeyUsageExtension([.. role.Usages], critical: false));
        }

        if (role == CertificateRole.Silo)
        {
            // Ulam checks no names, but other TLS clients insist on one.
            var names = new SubjectAlternativeNameBuilder();
            names.AddDnsName(MutualTls.ServerName);
            names.AddIpAddress(IPAddress.Loopback);
            extensions.Add(names.Build());
        }

        return request;
    }

    private static void Save(string folder, CertificateRole role, X509Certificate2 certificate, ECDsa key)
    {
        var secret = new FileStreamOptions { Mode = FileMode.CreateNew, Access = FileAccess.Write };
        if (!OperatingSystem.IsWindows())
        {
            secret.UnixCreateMode = UnixFileMode.UserRead | UnixFileMode.UserWrite;
        }

        try
        {
            Directory.CreateDirectory(folder);
            File.WriteAllText(role.CertificateIn(folder), certificate.ExportCertificatePem() + "\n");
            using var writer = new StreamWriter(role.KeyIn(folder), secret);
            writer.Write(key.ExportPkcs8PrivateKeyPem() + "\n");
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException or ArgumentException)
        {
            throw new CommandException($"cannot write certificates to '{folder}': {error.Message}");
        }
    }
}
