using k8s;
using k8s.Models;

namespace Ulam.Operations.Tests.Harness;

/// <summary>What kubectl makes of deploy/k8s and its example, read into the Kubernetes API's own types.</summary>
internal sealed class Manifests(string yaml)
{
    /// <summary>A field that the API does not have is an error.</summary>
    public List<object> Objects { get; } = KubernetesYaml.LoadAllFromString(yaml, strict: true);

    public string Yaml => yaml;

    public V1PodTemplateSpec Silo => One<V1Deployment>().Spec.Template;

    public V1PodTemplateSpec Redis => One<V1StatefulSet>().Spec.Template;

    public V1PodTemplateSpec Example => One<V1Job>().Spec.Template;

    public V1PodTemplateSpec[] Pods => [Silo, Redis, Example];

    public static async Task<Manifests> Render()
    {
        // Some builds of kubectl ask the user's cluster for its version before any command, so they are given none of the user's.
        using var folder = new TempFolder();
        var configuration = folder.Write("config", $$"""
            clusters: [{ name: none, cluster: { server: "http://127.0.0.1:{{Ports.Free()}}" } }]
            contexts: [{ name: none, context: { cluster: none } }]
            current-context: none
            """);
        string[] folders = ["deploy/k8s", "deploy/k8s/example"];
        var parts = await Task.WhenAll(folders.Select(path => Tools.Run("kubectl", ["kustomize", path], ("KUBECONFIG", configuration))));
        return new Manifests(string.Join("---\n", parts));
    }

    public T One<T>() => Objects.OfType<T>().Single();

    /// <summary>The one kind of pod that has these labels.</summary>
    public V1PodTemplateSpec Selected(IDictionary<string, string> labels) =>
        Assert.Single(Pods, pod => labels.All(pod.Metadata.Labels.Contains));
}
