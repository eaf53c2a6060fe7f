using System.Reflection.Metadata;
using System.Reflection.PortableExecutable;

namespace Ulam.Client.Tests;

/// <summary>Holds the built assemblies to the table in docs/architecture.md.</summary>
public sealed class ArchitectureTests
{
    private static readonly string[] OuterWorld =
    [
        "System.Console", "System.IO.File", "System.IO.Directory", "System.Diagnostics.Process", "System.Net.",
    ];

    [Theory]
    [InlineData("Ulam.Numerics", "")]
    [InlineData("Ulam.Language", "Numerics")]
    [InlineData("Ulam.Engine", "Numerics Language")]
    [InlineData("Ulam.Grains.Interfaces", "")]
    [InlineData("Ulam.Grains", "Numerics Language Engine Grains.Interfaces")]
    [InlineData("Ulam.Silo", "Numerics Language Engine Grains.Interfaces Grains")]
    public void Dependencies_run_one_way(string assembly, string allowed) => Assert.Subset(
        allowed.Split(' ').Select(name => $"Ulam.{name}").ToHashSet(),
        References(assembly).Assemblies.Where(name => name.StartsWith("ulam", StringComparison.OrdinalIgnoreCase)).ToHashSet());

    [Theory]
    [InlineData("Ulam.Numerics", false)]
    [InlineData("Ulam.Language", false)]
    [InlineData("Ulam.Engine", false)]
    [InlineData("Ulam.Silo", true)]
    public void Only_the_hosts_know_of_Orleans_files_or_the_console(string assembly, bool isHost)
    {
        var (assemblies, types) = References(assembly);

        Assert.Equal(isHost, assemblies.Any(name => name.StartsWith("Orleans", StringComparison.Ordinal)));
        Assert.Equal(isHost, types.Any(type => OuterWorld.Any(start => type.StartsWith(start, StringComparison.Ordinal))));
    }

    private static (string[] Assemblies, string[] Types) References(string assembly)
    {
        using var file = new PEReader(File.OpenRead(Path.Combine(AppContext.BaseDirectory, $"{assembly}.dll")));
        var metadata = file.GetMetadataReader();
        string NameOf(TypeReference type) => $"{metadata.GetString(type.Namespace)}.{metadata.GetString(type.Name)}";
        return (
            [.. metadata.AssemblyReferences.Select(handle => metadata.GetString(metadata.GetAssemblyReference(handle).Name))],
            [.. metadata.TypeReferences.Select(metadata.GetTypeReference).Select(NameOf)]);
    }
}
