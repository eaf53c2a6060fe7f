namespace Ulam.Client.Connections;

internal sealed record Gateway(string Host, int Port)
{
    private const int DefaultPort = 30000;

    public static Gateway[] ParseList(string text) => [.. text.Split(',', StringSplitOptions.TrimEntries).Select(Parse)];

    public override string ToString() => Host.Contains(':', StringComparison.Ordinal) ? $"[{Host}]:{Port}" : $"{Host}:{Port}";

    // A bare number would be read as an IPv4 address, where a port was surely meant.
    private static Gateway Parse(string text) =>
        Uri.TryCreate($"tcp://{text}", UriKind.Absolute, out var url)
        && url is { Host.Length: > 0, Port: not 0, UserInfo: "", PathAndQuery: "/" }
        && !text.All(char.IsAsciiDigit) && !text.EndsWith(':')
            ? new Gateway(url.DnsSafeHost, url.Port < 0 ? DefaultPort : url.Port)
            : throw new FormatException("HOST:PORT, or several with commas between");
}
