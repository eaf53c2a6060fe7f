using System.CommandLine;
using System.CommandLine.Help;
using System.CommandLine.Invocation;
using Ulam.Formats.Presenters;
using Ulam.Grains.Kinds;

namespace Ulam.Client.Help;

/// <summary>The usual help, and then an example of the command.</summary>
internal sealed class UsageExamples(HelpAction usual) : SynchronousCommandLineAction
{
    private const string Job = "k3x9-7m2q-p4ab";

    private static readonly Dictionary<string, string> ByCommand = new()
    {
        ["diagnose"] = "diagnose draws.csv",
        ["examples"] = "examples asian-option",
        ["check"] = "check regression.ulam --data sales.csv",
        ["replay"] = "replay option.ulam --sample 1234 --seed 7",
        ["rng"] = "rng test --generator mrg32k3a",
        ["dump"] = "rng dump --seed 7 --count 5",
        ["test"] = "rng test --generator lcg --multiplier 16807 --modulus 2^31-1",
        ["jobs"] = "jobs --cluster 127.0.0.1:30000",
        ["status"] = $"status {Job}",
        ["watch"] = $"watch {Job}",
        ["result"] = $"result {Job} --report result.html",
        ["cancel"] = $"cancel {Job}",
        ["resume"] = $"resume {Job} --detach",
        ["extend"] = $"extend {Job} --samples 1e9",
        ["delete"] = $"delete {Job}",
        ["serve"] = "serve --redis 127.0.0.1:6379 --threads 8",
        ["cluster"] = "cluster --cluster 127.0.0.1:30000",
        ["certs"] = "certs ./certs",
        ["completion"] = "completion bash",
    };

    public override bool ClearsParseErrors => true;

    public static RootCommand AddTo(RootCommand root)
    {
        var help = root.Options.OfType<HelpOption>().Single();
        help.Action = new UsageExamples((HelpAction)help.Action!);
        return root;
    }

    /// <summary>Without the program's name.</summary>
    public static string? Of(Command command)
    {
        var name = command is RootCommand ? JobKinds.All[0].Name : command.Name;
        return JobPresenters.Find(name) is { } presenter ? $"{name} {presenter.Example}" : ByCommand.GetValueOrDefault(name);
    }

    public override int Invoke(ParseResult parseResult)
    {
        var exitCode = usual.Invoke(parseResult);
        if (Of(parseResult.CommandResult.Command) is { } example)
        {
            parseResult.InvocationConfiguration.Output.WriteLine($"Example:\n  ulam {example}");
        }

        return exitCode;
    }
}
