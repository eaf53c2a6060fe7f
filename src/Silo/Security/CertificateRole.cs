using System.Security.Cryptography;

namespace Ulam.Silo.Security;

/// <summary>A kind of certificate, and its files. Only a silo's may act as a TLS server, which tells a silo from a client.</summary>
internal sealed record CertificateRole(string Name, params Oid[] Usages)
{
    private static readonly Oid ServerUsage = new("1.3.6.1.5.5.7.3.1");
    private static readonly Oid ClientUsage = new("1.3.6.1.5.5.7.3.2");

    public static CertificateRole Authority { get; } = new("ca");

    public static CertificateRole Silo { get; } = new("silo", ServerUsage, ClientUsage);

    public static CertificateRole Client { get; } = new("client", ClientUsage);

    public string CertificateIn(string folder) => Path.Combine(folder, $"{Name}.crt");

    public string KeyIn(string folder) => Path.Combine(folder, $"{Name}.key");
}
