using System.CommandLine;
using Ulam.Silo.CommandLine;

namespace Ulam.Silo;

/// <summary>The same as <c>ulam serve</c>, for an image that needs no other command.</summary>
internal static class Program
{
    private static Task<int> Main(string[] arguments) => CommandRunner.Run(ServeCommand.Define(new RootCommand()), arguments);
}
