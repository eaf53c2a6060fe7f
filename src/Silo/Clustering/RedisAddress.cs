using System.Security.Cryptography;
using System.Security.Cryptography.X509Certificates;
using StackExchange.Redis;
using Ulam.Silo.Terminal;

namespace Ulam.Silo.Clustering;

internal static class RedisAddress
{
    public const string PasswordVariable = "ULAM_REDIS_PASSWORD";

    /// <summary>Reads HOST:PORT, with any of StackExchange.Redis's options after commas, or a redis:// or rediss:// URL.</summary>
    public static ConfigurationOptions Parse(string text, string? authorityFile)
    {
        var options = TryParse(text.Trim());
        if (options is not { EndPoints.Count: > 0 })
        {
            // The text is left out because it may hold a password.
            throw new CommandException("--redis must be HOST:PORT, or redis[s]://[USER:PASSWORD@]HOST:PORT[/DATABASE]");
        }

        if (Environment.GetEnvironmentVariable(PasswordVariable) is { Length: > 0 } password)
        {
            options.Password = password;
        }

        if (authorityFile is not null)
        {
            options.Ssl = true;
            options.TrustIssuer(ReadAuthority(authorityFile));
        }

        return options;
    }

    private static ConfigurationOptions? TryParse(string text)
    {
        try
        {
            var isUrl = text.Split(',')[0].Contains("://", StringComparison.Ordinal);
            var options = isUrl ? FromUrl(new Uri(text)) : ConfigurationOptions.Parse(text);

            // Anything else is a mistyped password, which messages would show as a host's name.
            return options?.EndPoints.All(endpoint => endpoint is not System.Net.DnsEndPoint { Host: var host }
                || Uri.CheckHostName(host) != UriHostNameType.Unknown) == true ? options : null;
        }
        catch (Exception error) when (error is ArgumentException or FormatException or OverflowException)
        {
            return null;
        }
    }

    private static ConfigurationOptions? FromUrl(Uri url)
    {
        if (url.Scheme is not ("redis" or "rediss"))
        {
            return null;
        }

        var credentials = url.UserInfo.Split(':', 2).Select(part => part.Length > 0 ? Uri.UnescapeDataString(part) : null).ToArray();
        return new ConfigurationOptions
        {
            EndPoints = { url.Port > 0 ? $"{url.Host}:{url.Port}" : url.Host },
            Ssl = url.Scheme == "rediss",
            User = credentials.Length > 1 ? credentials[0] : null,
            Password = credentials[^1],
            DefaultDatabase = url.AbsolutePath.Trim('/') is { Length: > 0 } database ? int.Parse(database, null) : null,
        };
    }

    private static X509Certificate2 ReadAuthority(string file)
    {
        try
        {
            return X509CertificateLoader.LoadCertificate(File.ReadAllBytes(file));
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException or CryptographicException or ArgumentException)
        {
            throw new CommandException($"--redis-ca: cannot read a certificate from '{file}': {error.Message}");
        }
    }
}
