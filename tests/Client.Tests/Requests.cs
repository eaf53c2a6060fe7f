using System.CommandLine;
using Ulam.Client.Arguments;
using Ulam.Client.Commands;
using Ulam.Grains.Mapping;

namespace Ulam.Client.Tests;

internal static class Requests
{
    /// <summary>Defined once, since the options are static and each command that takes one is noted in it.</summary>
    public static RootCommand Root { get; } = Program.Define();

    /// <summary>The job that a command line would submit.</summary>
    public static JobRequest Of(string[] arguments)
    {
        var line = Root.Parse(arguments);
        Assert.Empty(line.Errors);
        var request = ModelFlags.ReadRequest(line) with
        {
            Method = arguments[0] switch
            {
                "run" => RunCommand.ReadMethod(line),
                "infer" => InferCommand.ReadMethod(line),
                "bootstrap" => BootstrapCommand.ReadMethod(line),
                _ => OptimizeCommand.ReadMethod(line),
            },
        };
        RequestRules.Check(request);
        return request;
    }
}
