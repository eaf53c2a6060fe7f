using System.Text.RegularExpressions;
using Mono.Cecil.Cil;
using Ulam.Language.Diagnostics;

namespace Ulam.Client.Tests.Architecture;

/// <summary>Holds the built assemblies to the map in CONTRIBUTING.md.</summary>
public sealed partial class ArchitectureTests
{
    private static readonly string[] Files = ["System.IO.File", "System.IO.Directory"];
    private static readonly string[] Hosting = ["System.Console", "System.Diagnostics.Process", "System.Net.Sockets", "System.CommandLine"];

    public static TheoryData<string> BelowTheCommand => ["Ulam.Numerics", "Ulam.Language", "Ulam.Engine", "Ulam.Grains", "Ulam.Formats"];

    [Theory]
    [InlineData("Ulam.Numerics", "")]
    [InlineData("Ulam.Language", "Numerics")]
    [InlineData("Ulam.Engine", "Numerics Language")]
    [InlineData("Ulam.Grains.Interfaces", "")]
    [InlineData("Ulam.Grains", "Numerics Language Engine Grains.Interfaces")]
    [InlineData("Ulam.Formats", "Numerics Language Engine Grains.Interfaces Grains")]
    [InlineData("Ulam.Silo", "Numerics Language Engine Grains.Interfaces Grains Formats")]
    public void Dependencies_run_one_way(string assembly, string allowed) => Assert.Subset(
        allowed.Split(' ').Select(name => $"Ulam.{name}").ToHashSet(),
        AssembliesUsedBy(assembly).Where(name => name.StartsWith("ulam", StringComparison.OrdinalIgnoreCase)).ToHashSet());

    [Theory]
    [InlineData("Ulam.Numerics", false)]
    [InlineData("Ulam.Language", false)]
    [InlineData("Ulam.Engine", false)]
    [InlineData("Ulam.Silo", true)]
    public void The_engine_knows_nothing_of_Orleans_or_files(string assembly, bool isHost)
    {
        Assert.Equal(isHost, AssembliesUsedBy(assembly).Any(name => name.StartsWith("Orleans", StringComparison.Ordinal)));
        Assert.Equal(isHost, Uses(assembly, Files));
    }

    [Theory]
    [MemberData(nameof(BelowTheCommand))]
    public void Only_the_hosts_know_of_the_console(string assembly) => Assert.False(Uses(assembly, Hosting));

    [Theory]
    [MemberData(nameof(BelowTheCommand))]
    public void Only_the_hosts_spell_flags(string assembly)
    {
        using var module = Assemblies.Read(assembly);

        Assert.Empty(module.OurTypes().SelectMany(Assemblies.Operands).OfType<string>().Where(text => Flag().IsMatch(text)).ToList());
    }

    [Fact]
    public void Every_option_that_a_phrase_mentions_is_a_flag()
    {
        var flags = Requests.Root.Subcommands.SelectMany(command => command.Options).Select(option => option.Name).ToHashSet();
        var mentioned = BelowTheCommand.SelectMany(row => OptionsMentionedIn(row.Data)).Select(name => $"--{name}").ToHashSet();

        Assert.Contains("--target-accept", mentioned);
        Assert.Subset(flags, mentioned);
    }

    [Theory]
    [MemberData(nameof(BelowTheCommand))]
    [InlineData("Ulam.Silo")]
    [InlineData("ulam")]
    public void No_namespaces_depend_on_each_other(string assembly)
    {
        using var module = Assemblies.Read(assembly);
        var uses = module.OurTypes()
            .SelectMany(type => type.TypesUsed().Where(Assemblies.IsOurs).Select(used =>
                (From: Assemblies.NamespaceOf(type), To: Assemblies.NamespaceOf(used), Example: $"{type.FullName} uses {used.FullName}")))
            .Where(use => use.From != use.To)
            .DistinctBy(use => (use.From, use.To))
            .ToList();
        Assert.NotEmpty(uses);

        // Only a cycle is left once the namespaces that use no other, or that no other uses, have been taken away.
        int removed;
        do
        {
            var (users, used) = (uses.Select(use => use.From).ToHashSet(), uses.Select(use => use.To).ToHashSet());
            removed = uses.RemoveAll(use => !users.Contains(use.To) || !used.Contains(use.From));
        }
        while (removed > 0);

        Assert.True(uses is [], string.Join('\n', uses.Select(use => use.Example)));
    }

    private static string[] AssembliesUsedBy(string assembly)
    {
        using var module = Assemblies.Read(assembly);
        return [.. module.AssemblyReferences.Select(reference => reference.Name)];
    }

    private static bool Uses(string assembly, string[] starts)
    {
        using var module = Assemblies.Read(assembly);
        return module.GetTypeReferences().Any(type => starts.Any(start => type.FullName.StartsWith(start, StringComparison.Ordinal)));
    }

    /// <summary>The constant names in calls of <see cref="Phrase.Option"/> whose value is left out or is a constant or a variable.</summary>
    private static string[] OptionsMentionedIn(string assembly)
    {
        static bool IsMention(Instruction step) =>
            step.Operand is Mono.Cecil.MethodReference { Name: nameof(Phrase.Option), DeclaringType.Name: nameof(Phrase) };
        using var module = Assemblies.Read(assembly);
        return
        [
            .. from method in module.OurTypes().SelectMany(type => type.Methods)
               where method.HasBody
               from step in method.Body.Instructions
               where IsMention(step)
               let value = step.Previous.OpCode.Code == Code.Box ? step.Previous.Previous : step.Previous
               where value.OpCode.StackBehaviourPop == StackBehaviour.Pop0 && value.Previous.Operand is string
               select (string)value.Previous.Operand,
        ];
    }

    [GeneratedRegex(@"(^|[ ('])--[a-z]")]
    private static partial Regex Flag();
}
