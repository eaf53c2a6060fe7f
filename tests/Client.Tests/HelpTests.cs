using Ulam.Client.Help;

namespace Ulam.Client.Tests;

public sealed class HelpTests : IDisposable
{
    private readonly Workspace user = new();

    public void Dispose() => user.Dispose();

    [Fact]
    public void Every_command_has_an_example_that_it_accepts()
    {
        var commands = Requests.Root.Subcommands.Where(command => !command.Hidden).SelectMany(one => one.Subcommands.Prepend(one));

        Assert.All(commands, command =>
        {
            var example = UsageExamples.Of(command);
            Assert.True(example is not null, $"{command.Name} has no example");
            var line = Requests.Root.Parse(example);
            Assert.Empty(line.Errors);
            Assert.Contains(command, line.CommandResult.Command.Parents.Append(line.CommandResult.Command));
        });
    }

    [Fact]
    public async Task Help_ends_with_the_example() =>
        Assert.EndsWith("Example:\n  ulam diagnose draws.csv\n", (await user.Run("help diagnose")).Exits(0).Output);

    [Theory]
    [InlineData("res", "result resume")]
    [InlineData("run 'my model.ulam' --prec", "--precision")]
    [InlineData("rng ''", "dump test")]
    [InlineData("rng dump --for", "--format")]
    [InlineData("run mod", "")]
    [InlineData("run model.ulam --design s", "sobol stratified")]
    [InlineData("run model.ulam --set ''", "vol=")]
    [InlineData("optimize model.ulam --maximize p", "price")]
    [InlineData("examples newsv", "newsvendor")]
    public async Task Bash_completes_commands_options_and_values_and_leaves_files_to_itself(string words, string expected)
    {
        Assert.SkipWhen(OperatingSystem.IsWindows(), "there is no bash");
        var script = $$"""
            eval "$("$0" completion bash)"
            COMP_WORDS=("$0" {{words}}) COMP_CWORD=$((${#COMP_WORDS[@]} - 1))
            _ulam && echo "${COMPREPLY[*]}"
            """;

        var outcome = await Outcome.Of(user.StartProgram("bash", ["-c", script, ProcessCluster.Ulam]));

        Assert.Equal(expected, outcome.Exits(0).Output.Trim());
    }
}
