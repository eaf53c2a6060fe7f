using System.CommandLine;
using Ulam.Formats.Text;
using Ulam.Silo.Security;

namespace Ulam.Client.Connections;

internal static class CertsCommand
{
    private static readonly Argument<string> Folder = new("DIR") { Description = "Where to write them." };

    public static Command Define()
    {
        var command = new Command("certs", "Make an authority, with certificates for a cluster's silos and clients.") { Folder };
        command.SetAction(line =>
        {
            var folder = line.GetRequiredValue(Folder);
            var expiry = CertificateAuthority.Create(folder, DateTimeOffset.UtcNow);
            Console.WriteLine($"""
                Wrote certificates to {Printable.Line(folder)}, valid until {expiry:yyyy-MM-dd}.
                  Give silos    ca.crt, silo.crt and silo.key
                  Give clients  ca.crt, client.crt and client.key
                  Keep ca.key to yourself; it only signs certificates.
                """);
        });
        return command;
    }
}
