using System.Net;
using System.Text.Json;
using k8s.Models;

namespace Ulam.Operations.Tests;

/// <summary>Stands in for the kubelet: runs what the Dockerfile publishes as the manifests say, each pod at a loopback address.</summary>
/// <remarks>It runs alone, since its build would take the processors from tests that have deadlines.</remarks>
[CollectionDefinition(nameof(DeploymentTests), DisableParallelization = true)]
[Collection(nameof(DeploymentTests))]
public sealed class DeploymentTests : IDisposable
{
    private const string Secret = "a-secret-of-this-test-";

    private readonly Workspace user = new();
    private readonly string[] dockerfile = File.ReadAllLines(Tools.InRepository("Dockerfile"));
    private readonly Dictionary<string, string> services = [];

    public void Dispose() => user.Dispose();

    [Fact]
    public async Task Published_silos_start_as_the_manifest_says_and_run_the_example_through_a_forwarder()
    {
        Assert.SkipUnless(OperatingSystem.IsLinux(), "only Linux has all of 127.0.0.0/8");
        Assert.SkipUnless(RedisServer.IsInstalled, RedisServer.Missing);
        var all = await Manifests.Render();
        await PublishAsTheDockerfileDoes();
        await LayOutVolumes(all);
        var store = all.Redis.Spec.Containers[0];
        using var redis = await RedisServer.Start(_ => Arguments(store, Variables(store, "redis-0", "")));
        services["redis:6379"] = redis.Address;

        var container = all.Silo.Spec.Containers[0];
        var network = $"127.{Random.Shared.Next(1, 255)}.{Random.Shared.Next(255)}";
        string[] addresses = [$"{network}.1", $"{network}.2"];
        var silos = addresses.Select((address, i) => StartPod(container, $"silo-{i}", address)).ToArray();
        await Task.WhenAll(silos.Select(silo => silo.Says(SiloProcess.Ready)));
        var gateway = new IPEndPoint(IPAddress.Parse(addresses[0]), Port(container, "gateway"));
        using var forwarder = new Forwarder(IPAddress.Parse($"{network}.3"), gateway);
        services["ulam:30000"] = forwarder.Address;
        var result = (await Outcome.Of(StartPod(all.Example.Spec.Containers[0], "example", ""))).Exits(0);

        var area = result.Json["outputs"]!["area"]!;
        Assert.Equal(Math.PI, (double)area["mean"]!, 4 * (double)area["se"]!);
        var members = (await user.Succeed($"cluster --cluster {forwarder.Address} --certs {InRoot("/certs")}")).Json["silos"]!.AsArray();
        var listed = members.Select(member => (string)member!["address"]!);
        Assert.Equal(addresses.Select(address => $"{address}:{Port(container, "silo")}"), listed.Order());
        Assert.All(members, member => Assert.Equal(2, (int)member!["threads"]!));
        await AssertServesHttp(container, addresses[1], "silo-1");
        Assert.DoesNotContain("warning: ", silos[0].Error);
        Assert.DoesNotContain(Secret, silos[0].Error);

        Array.ForEach(silos, silo => silo.Terminate());
        Assert.All(await Task.WhenAll(silos.Select(silo => silo.Exit())), exitCode => Assert.Equal(0, exitCode));
    }

    private static int Port(V1Container container, string name) => container.Ports.Single(port => port.Name == name).ContainerPort;

    private static async Task AssertServesHttp(V1Container container, string address, string name)
    {
        foreach (var probe in new[] { container.StartupProbe, container.ReadinessProbe, container.LivenessProbe })
        {
            using var kubelet = Tools.Http(Port(container, probe.HttpGet.Port.Value), address);
            Assert.Equal(200, await kubelet.Status(probe.HttpGet.Path));
        }

        using var http = Tools.Http(Port(container, "http"), address);
        Assert.Contains($"service_instance_id=\"{name}\"", await http.Text("/metrics"));
        Assert.Equal(401, await http.Status("/orleans/"));
        http.DefaultRequestHeaders.Authorization = new("Bearer", Secret + "http-token");
        Assert.Equal(200, await http.Status("/orleans/"));
    }

    // The first time, this compiles src/ and every package ahead of time, which takes minutes on a busy machine.
    private async Task PublishAsTheDockerfileDoes()
    {
        string[] arguments = [.. Instruction("RUN dotnet").Split(' ').Select(InRoot), "--disable-build-servers"];
        using var build = new ChildProcess(Tools.Find("dotnet"), arguments, Tools.Repository);
        var exitCode = await build.ExitWithoutDeadline().WaitAsync(TestContext.Current.CancellationToken);
        Assert.True(exitCode == 0, build.Output + build.Error);
    }

    private async Task LayOutVolumes(Manifests all)
    {
        (await user.Run($"certs {InRoot("/certs")}")).Exits(0);
        Array.ForEach(["/model", "/data"], path => Directory.CreateDirectory(InRoot(path)));
        foreach (var (name, text) in all.One<V1ConfigMap>().Data)
        {
            user.Folder.Write($"model/{name}", text);
        }
    }

    private string Instruction(string start) =>
        dockerfile.Single(line => line.StartsWith(start + ' ', StringComparison.Ordinal))[(start.Length + 1)..];

    private string InRoot(string word) => word.StartsWith('/') ? user.Folder.Root + word : word;

    private ChildProcess StartPod(V1Container container, string name, string address)
    {
        var variables = Variables(container, name, address);
        var program = JsonSerializer.Deserialize<string[]>(Instruction("ENTRYPOINT"))!.Single();
        return user.StartProgram(InRoot(program), Arguments(container, variables), variables);
    }

    private string[] Arguments(V1Container container, (string Name, string Value)[] variables) =>
        [.. container.Args.Select(word => variables.Aggregate(InRoot(word), (text, one) => text.Replace($"$({one.Name})", one.Value)))];

    private (string Name, string Value)[] Variables(V1Container container, string name, string address) =>
    [
        .. container.Env.Select(variable => (variable.Name, variable.ValueFrom switch
        {
            null => services.GetValueOrDefault(variable.Value) ?? InRoot(variable.Value),
            { FieldRef.FieldPath: "metadata.name" } => name,
            { FieldRef.FieldPath: "status.podIP" } => address,
            { ResourceFieldRef.Resource: "limits.cpu" } => $"{container.Resources.Limits["cpu"].ToInt32()}",
            { SecretKeyRef: { Name: "ulam-secrets", Key: var key } } => Secret + key,
            _ => throw new InvalidOperationException($"Nothing gives {variable.Name}."),
        })),
    ];
}
