using System.Net;
using Ulam.Silo.Terminal;

namespace Ulam.Silo.Security;

internal static class Exposure
{
    /// <summary>Refuses an address off loopback, for a silo or a gateway, unless there is TLS or the user has waived it.</summary>
    public static void Check(IPAddress address, MutualTls? tls, bool isInsecure)
    {
        if (!IPAddress.IsLoopback(address) && tls is null && !isInsecure)
        {
            throw new CommandException(
                $"{address} is not a loopback address, so others could read and submit jobs; "
                + "give --certs DIR (see 'ulam certs'), or --insecure");
        }
    }
}
