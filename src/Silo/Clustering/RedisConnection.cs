using StackExchange.Redis;
using Ulam.Silo.Terminal;

namespace Ulam.Silo.Clustering;

internal static class RedisConnection
{
    /// <summary>Fails if Redis is not there now. Once open, the connection comes back by itself.</summary>
    public static async Task<IConnectionMultiplexer> Open(ConfigurationOptions address)
    {
        var options = address.Clone();
        options.AbortOnConnectFail = true;
        options.ConnectRetry = 1;
        options.ReconnectRetryPolicy = new LinearRetry(500);
        options.IncludeDetailInExceptions = false;

        // For INFO and CONFIG GET.
        options.AllowAdmin = true;
        var place = string.Join(", ", options.EndPoints.Select(EndPointCollection.ToString));
        try
        {
            return await ConnectionMultiplexer.ConnectAsync(options);
        }
        catch (RedisException error)
        {
            var advice = error is RedisConnectionException { FailureType: ConnectionFailureType.AuthenticationFailure }
                ? $"check {RedisAddress.PasswordVariable}, and with TLS also --redis-ca"
                : $"check that it runs there, whether it wants TLS (rediss://, --redis-ca), and {RedisAddress.PasswordVariable}";
            throw new CommandException($"cannot connect to Redis at {place}; {advice}", ExitCode.NoCluster);
        }
    }

    /// <summary>The settings under which this Redis could lose what it has acknowledged.</summary>
    public static async Task<IReadOnlyList<string>> FindRisks(IConnectionMultiplexer redis)
    {
        var risks = new List<string>();
        foreach (var server in redis.GetServers().Where(server => server.IsConnected && !server.IsReplica))
        {
            try
            {
                var info = (await server.InfoAsync()).SelectMany(section => section).ToLookup(line => line.Key, line => line.Value);
                if (!info["aof_enabled"].Contains("1"))
                {
                    risks.Add("append-only persistence is off; set 'appendonly yes'");
                }

                if (info["maxmemory_policy"].FirstOrDefault(policy => policy.StartsWith("allkeys", StringComparison.Ordinal)) is { } evicts)
                {
                    risks.Add($"it evicts keys ({evicts}); set 'maxmemory-policy noeviction'");
                }

                if (await server.ConfigGetAsync("appendfsync") is [{ Value: "no" }])
                {
                    risks.Add("it never flushes its log to disk; set 'appendfsync always'");
                }
            }
            catch (Exception error) when (error is RedisException or RedisCommandException)
            {
                risks.Add("its settings cannot all be read; make sure of 'appendonly yes' and 'maxmemory-policy noeviction'");
            }
        }

        return risks;
    }
}
