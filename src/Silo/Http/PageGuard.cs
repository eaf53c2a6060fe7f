using System.Net;
using System.Net.Http.Headers;
using System.Security.Cryptography;
using System.Text;
using Microsoft.AspNetCore.Http;
using Ulam.Silo.Terminal;

namespace Ulam.Silo.Http;

/// <summary>Decides who may read the pages, which show every job's model and results.</summary>
/// <param name="token">Asked of everyone, if there is one.</param>
/// <param name="isOpen">Whether whoever reaches this port could as well be a client of the gateway.</param>
internal sealed class PageGuard(string? token, bool isOpen)
{
    public const string Variable = "ULAM_HTTP_TOKEN";

    private const int LeastLength = 16;

    public static string? ReadToken() => Environment.GetEnvironmentVariable(Variable)?.Trim() switch
    {
        null or "" => null,
        { Length: < LeastLength } => throw new CommandException(
            $"{Variable} must have at least {LeastLength} characters; 'openssl rand -hex 16' makes one"),
        var text => text,
    };

    public Task Admit(HttpContext context, RequestDelegate next)
    {
        var headers = context.Response.Headers;
        (headers.XContentTypeOptions, headers.XFrameOptions, headers.CacheControl) = ("nosniff", "DENY", "no-store");
        if (Refusal(context.Request) is not var (status, reason))
        {
            return next(context);
        }

        if (status == StatusCodes.Status401Unauthorized)
        {
            headers.WWWAuthenticate = "Basic realm=\"Ulam\", charset=\"UTF-8\"";
        }

        return context.Response.Say(status, reason);
    }

    // Another site can point its own name at 127.0.0.1, and its scripts could then read the pages.
    private static bool IsLoopbackName(string host) =>
        host.Equals("localhost", StringComparison.OrdinalIgnoreCase) || (IPAddress.TryParse(host, out var ip) && IPAddress.IsLoopback(ip));

    private static string? Offered(HttpRequest request)
    {
        if (!AuthenticationHeaderValue.TryParse(request.Headers.Authorization, out var header) || header.Parameter is not { } value)
        {
            return null;
        }

        var decoded = new byte[value.Length];
        return header.Scheme.ToLowerInvariant() switch
        {
            "bearer" => value,
            "basic" when Convert.TryFromBase64String(value, decoded, out var length) =>
                Encoding.UTF8.GetString(decoded, 0, length).Split(':', 2) is [_, var password] ? password : null,
            _ => null,
        };
    }

    private static byte[] Hash(string text) => SHA256.HashData(Encoding.UTF8.GetBytes(text));

    private (int Status, string Reason)? Refusal(HttpRequest request) => token switch
    {
        not null when !(Offered(request) is { } offered && CryptographicOperations.FixedTimeEquals(Hash(offered), Hash(token))) =>
            (StatusCodes.Status401Unauthorized, $"give this silo's {Variable} as the password, with any user name, or as a bearer token"),
        null when !isOpen =>
            (StatusCodes.Status403Forbidden, $"this silo has certificates or is off loopback, so its pages need {Variable} to be set"),
        null when !IsLoopbackName(request.Host.Host) =>
            (StatusCodes.Status403Forbidden, "without a token the pages answer only at localhost"),
        _ when !HttpMethods.IsGet(request.Method) && !HttpMethods.IsHead(request.Method) =>
            (StatusCodes.Status405MethodNotAllowed, "the pages are read-only"),
        _ => null,
    };
}
