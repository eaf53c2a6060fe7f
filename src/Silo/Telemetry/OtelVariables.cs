using Ulam.Silo.Terminal;

namespace Ulam.Silo.Telemetry;

/// <summary>Which signals the standard variables ask for. It names no OpenTelemetry type, so that asking loads none.</summary>
internal static class OtelVariables
{
    public static bool IsDisabled => string.Equals(Read("OTEL_SDK_DISABLED"), "true", StringComparison.OrdinalIgnoreCase);

    public static bool Traces => Exports("TRACES");

    public static bool Metrics => Exports("METRICS");

    public static bool Logs => Exports("LOGS");

    public static IEnumerable<KeyValuePair<string, string?>> All => Environment.GetEnvironmentVariables().Keys.Cast<string>()
        .Where(name => name.StartsWith("OTEL_", StringComparison.Ordinal)).Select(name => KeyValuePair.Create(name, Read(name)));

    // The specification's default, to export to localhost unasked, would slow every command down.
    private static bool Exports(string signal)
    {
        var variable = new[] { $"OTEL_EXPORTER_OTLP_{signal}_ENDPOINT", "OTEL_EXPORTER_OTLP_ENDPOINT" }.FirstOrDefault(IsSet);
        var isAsked = !IsDisabled && (Read($"OTEL_{signal}_EXPORTER") is { } exporters
            ? exporters.Split(',', StringSplitOptions.TrimEntries).Contains("otlp", StringComparer.OrdinalIgnoreCase)
            : variable is not null);

        // The message leaves the value out, since it may hold a password.
        return isAsked && variable is not null && !IsWebAddress(Read(variable))
            ? throw new CommandException($"{variable} must be a URL, as http://127.0.0.1:4317")
            : isAsked;
    }

    private static bool IsWebAddress(string? text) => Uri.TryCreate(text, UriKind.Absolute, out var url) && url.Scheme is "http" or "https";

    private static bool IsSet(string name) => Read(name) is not null;

    private static string? Read(string name) => Environment.GetEnvironmentVariable(name)?.Trim() is { Length: > 0 } text ? text : null;
}
