using System.Security.Authentication;
using Microsoft.Extensions.Logging;
using Microsoft.Extensions.Logging.Abstractions;
using Ulam.Silo.Logging;

namespace Ulam.Client.Tests;

public sealed class LogLineTests
{
    [Theory]
    [InlineData("Orleans.Runtime", "No answer (refused)")]
    [InlineData("Ulam.Grains", "at Connect() in a.cs:line 1    --- End of inner exception stack trace ---)")]
    public void Only_an_error_of_our_own_keeps_a_trace_that_its_message_holds(string category, string ending)
    {
        var error = new IOException("refused\n   at Connect() in a.cs:line 1\n   --- End of inner exception stack trace ---");

        Assert.EndsWith(ending, Line(category, error));
    }

    [Fact]
    public void A_try_of_the_port_is_no_failed_authentication_but_a_wrong_certificate_is()
    {
        const string Tls = "Orleans.Connections.Security.TlsServerConnectionMiddleware";

        Assert.Empty(Line(Tls, new IOException("Received an unexpected EOF")));
        Assert.EndsWith("(rejected)", Line(Tls, new AuthenticationException("rejected")));
    }

    private static string Line(string category, Exception error)
    {
        using var log = new StringWriter();
        new LogLineFormatter().Write(new LogEntry<string>(LogLevel.Error, category, 0, "No answer", error, (text, _) => text), null, log);
        return log.ToString().TrimEnd();
    }
}
