using System.Reflection;

namespace Ulam.Operations.Tests.Harness;

/// <summary>The repository's files, and the programs of others that check them.</summary>
internal static class Tools
{
    public static string Repository { get; } = Path.GetFullPath(
        typeof(Tools).Assembly.GetCustomAttributes<AssemblyMetadataAttribute>().Single(item => item.Key == nameof(Repository)).Value!);

    public static string InRepository(string path) => Path.Combine(Repository, path);

    /// <summary>The program's path. Skips the test where it is not installed.</summary>
    public static string Find(string program)
    {
        var places = (Environment.GetEnvironmentVariable("PATH") ?? "").Split(Path.PathSeparator);
        var path = places.Select(place => Path.Combine(place, program)).FirstOrDefault(File.Exists);
        Assert.SkipWhen(path is null, $"{program} is not installed");
        return path;
    }

    /// <summary>Runs a program in the repository, expects success, and gives its output.</summary>
    public static async Task<string> Run(string program, string[] arguments, params (string Name, string Value)[] variables)
    {
        using var process = new ChildProcess(Find(program), arguments, Repository, variables);
        Assert.True(await process.Exit() == 0, process.Output + process.Error);
        return process.Output;
    }

    public static HttpClient Http(int port, string host = "127.0.0.1") =>
        new(new HttpClientHandler { UseProxy = false }) { BaseAddress = new Uri($"http://{host}:{port}") };

    public static Task<string> Text(this HttpClient http, string path) => http.GetStringAsync(path, TestContext.Current.CancellationToken);

    public static async Task<int> Status(this HttpClient http, string path)
    {
        using var response = await http.GetAsync(path, TestContext.Current.CancellationToken);
        return (int)response.StatusCode;
    }
}
