using System.Net;
using Ulam.Silo.Security;
using Ulam.Silo.Terminal;

namespace Ulam.Client.Tests;

/// <summary>The rule alone, which opens no socket.</summary>
public sealed class ExposureTests
{
    [Theory]
    [InlineData("127.0.0.1", false, true)]
    [InlineData("127.8.9.10", false, true)]
    [InlineData("::1", false, true)]
    [InlineData("192.0.2.1", true, true)]
    [InlineData("192.0.2.1", false, false)]
    [InlineData("2001:db8::1", false, false)]
    public void Only_loopback_goes_without_TLS_or_consent(string address, bool isInsecure, bool isAllowed)
    {
        var refusal = Record.Exception(() => Exposure.Check(IPAddress.Parse(address), null, isInsecure));

        Assert.Equal(isAllowed ? null : typeof(CommandException), refusal?.GetType());
    }

    [Fact]
    public void Certificates_allow_any_address()
    {
        using var folder = new TempFolder();
        CertificateAuthority.Create(folder.Root, DateTimeOffset.UtcNow);

        var tls = MutualTls.Load(folder.Root, CertificateRole.Silo);

        Assert.Null(Record.Exception(() => Exposure.Check(IPAddress.Parse("192.0.2.1"), tls, isInsecure: false)));
    }

    [Fact]
    public void An_expired_certificate_is_named()
    {
        using var folder = new TempFolder();
        CertificateAuthority.Create(folder.Root, DateTimeOffset.UtcNow.AddYears(-6));

        Assert.Contains(
            "client.crt has expired", Assert.Throws<CommandException>(() => MutualTls.Load(folder.Root, CertificateRole.Client)).Message);
    }
}
