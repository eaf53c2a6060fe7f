using k8s.Models;
using Ulam.Silo.Clustering;

namespace Ulam.Operations.Tests;

public sealed class ManifestTests
{
    [Fact]
    public async Task An_unknown_field_is_found()
    {
        var manifests = await Manifests.Render();

        var error = Assert.ThrowsAny<Exception>(() => new Manifests(manifests.Yaml.Replace("readinessProbe", "readynessProbe")));

        Assert.Contains("readynessProbe", error.ToString());
    }

    [Fact]
    public async Task Every_selector_finds_its_pods()
    {
        var all = await Manifests.Render();
        var (silos, redis, scaler) = (all.One<V1Deployment>(), all.One<V1StatefulSet>(), all.One<V2HorizontalPodAutoscaler>().Spec);

        Assert.Same(all.Silo, all.Selected(silos.Spec.Selector.MatchLabels));
        Assert.Same(all.Silo, all.Selected(all.One<V1PodDisruptionBudget>().Spec.Selector.MatchLabels));
        Assert.Same(all.Silo, all.Selected(all.Silo.Spec.TopologySpreadConstraints.Single().LabelSelector.MatchLabels));
        Assert.Same(all.Redis, all.Selected(redis.Spec.Selector.MatchLabels));
        Assert.Same(all.Redis, all.Selected(ServiceNamed(all, redis.Spec.ServiceName).Spec.Selector));
        Assert.Equal((silos.Kind, silos.Name()), (scaler.ScaleTargetRef.Kind, scaler.ScaleTargetRef.Name));
        Assert.Null(silos.Spec.Replicas);
    }

    [Fact]
    public async Task Each_address_leads_through_a_service_and_the_network_policy_to_a_port()
    {
        var all = await Manifests.Render();

        AssertReaches(all.Silo, "ULAM_REDIS", all.Redis);
        AssertReaches(all.Example, "ULAM_CLUSTER", all.Silo);
        Assert.True(Admits(all, all.Silo, all.Silo, "silo"));
        Assert.False(Admits(all, all.Example, all.Silo, "silo"));
        Assert.False(Admits(all, all.Example, all.Redis, "redis"));
        Assert.All(all.Objects.OfType<V1Service>(), service =>
            Assert.All(service.Spec.Ports, port => AssertHasPort(all.Selected(service.Spec.Selector), port.TargetPort)));
        Assert.All(all.Objects.OfType<V1NetworkPolicy>(), policy => Assert.All(
            policy.Spec.Ingress.SelectMany(rule => rule.Ports),
            port => AssertHasPort(all.Selected(policy.Spec.PodSelector.MatchLabels), port.Port)));

        void AssertReaches(V1PodTemplateSpec caller, string variable, V1PodTemplateSpec callee)
        {
            var address = caller.Spec.Containers.Single().Env.Single(setting => setting.Name == variable).Value.Split(':');
            var service = ServiceNamed(all, address[0]).Spec;
            var port = service.Ports.Single(port => $"{port.Port}" == address[1]);
            Assert.Same(callee, all.Selected(service.Selector));

            // A headless service does not translate ports.
            Assert.Equal(port.Port, AssertHasPort(callee, port.TargetPort).ContainerPort);
            Assert.True(Admits(all, caller, callee, port.TargetPort.Value));
        }
    }

    [Fact]
    public async Task Pods_are_confined_and_have_their_probes_and_volumes()
    {
        var all = await Manifests.Render();
        var claims = all.One<V1StatefulSet>().Spec.VolumeClaimTemplates.Select(claim => claim.Name());

        Assert.All(all.Pods, pod =>
        {
            var container = pod.Spec.Containers.Single();
            var volumes = pod.Spec.Volumes?.Select(volume => volume.Name) ?? claims;
            V1Probe?[] probes = [container.StartupProbe, container.ReadinessProbe, container.LivenessProbe];
            Assert.True(pod.Spec.SecurityContext is { RunAsNonRoot: true, RunAsUser: > 0, SeccompProfile.Type: "RuntimeDefault" });
            Assert.True(container.SecurityContext
                is { ReadOnlyRootFilesystem: true, AllowPrivilegeEscalation: false, Capabilities.Drop: ["ALL"] });
            Assert.Equal(["cpu", "memory"], container.Resources.Requests.Keys.Order());
            Assert.Equal(volumes.Order(), container.VolumeMounts.Select(mount => mount.Name).Order());
            Assert.All(probes.Select(probe => probe?.HttpGet?.Port ?? probe?.TcpSocket?.Port).OfType<IntOrString>(),
                port => AssertHasPort(pod, port));
        });
        Assert.True(all.Silo.Spec.TerminationGracePeriodSeconds > SiloServer.DrainLimit.TotalSeconds + 10);
        Assert.Equal(all.Silo.Spec.Containers[0].Image, all.Example.Spec.Containers[0].Image);
        Assert.Contains(all.Example.Spec.Volumes, volume => volume.ConfigMap?.Name == all.One<V1ConfigMap>().Name());
    }

    private static V1Service ServiceNamed(Manifests all, string name) => all.Objects.OfType<V1Service>().Single(one => one.Name() == name);

    private static V1ContainerPort AssertHasPort(V1PodTemplateSpec pod, IntOrString name) =>
        Assert.Single(pod.Spec.Containers.Single().Ports, port => port.Name == name.Value);

    private static bool Admits(Manifests all, V1PodTemplateSpec caller, V1PodTemplateSpec callee, string port) =>
        all.Objects.OfType<V1NetworkPolicy>().Single(policy => all.Selected(policy.Spec.PodSelector.MatchLabels) == callee).Spec.Ingress
            .Where(rule => rule.Ports.Any(open => open.Port.Value == port))
            .SelectMany(rule => rule.FromProperty)
            .Any(peer => peer.PodSelector is { } selector && all.Selected(selector.MatchLabels) == caller);
}
