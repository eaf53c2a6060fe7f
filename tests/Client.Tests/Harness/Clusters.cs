namespace Ulam.Client.Tests.Harness;

internal static class Clusters
{
    public static async Task<ProcessCluster> Start(int silos, Func<int, string[]>? redisSettings = null)
    {
        Assert.SkipUnless(RedisServer.IsInstalled, RedisServer.Missing);
        var cluster = new ProcessCluster(await RedisServer.Start(redisSettings));
        try
        {
            await cluster.AddSilos(silos);
            return cluster;
        }
        catch
        {
            await cluster.DisposeAsync();
            throw;
        }
    }

    public static string Flag(this ProcessCluster cluster) => $"--cluster {cluster.Gateways}";
}
