using System.Reflection;

namespace Ulam.Grains.Hosting;

/// <summary>Holds clients to the public contract, so that none can hand out a lease, edit the catalogue or manage a silo.</summary>
internal sealed class ClientCallFilter : IIncomingGrainCallFilter
{
    private static readonly Assembly Contract = typeof(IJobGrain).Assembly;

    public Task Invoke(IIncomingGrainCallContext context) =>
        context.SourceId is { } source && IsOutsideClient(source) && !IsOpenToClients(context.InterfaceMethod.DeclaringType)
            ? throw new UnauthorizedAccessException($"Clients may not call {context.InterfaceName}.")
            : context.Invoke();

    // A silo's own background services call through a client that Orleans names "hosted-" and the silo's address.
    private static bool IsOutsideClient(GrainId source) => source.IsClient() && !source.Key.AsSpan().StartsWith("hosted-"u8);

    // Every client reads the manifest of grain types when it connects.
    private static bool IsOpenToClients(Type? callee) =>
        callee?.Assembly == Contract || callee?.FullName == "Orleans.Runtime.IClusterManifestSystemTarget";
}
