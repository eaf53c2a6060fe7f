using Ulam.Silo.CommandLine;

namespace Ulam.Client.Tests;

public sealed class UsageErrorTests
{
    [Theory]
    [InlineData("rnu m.ulam", "there is no command 'rnu'. Did you mean 'run'?")]
    [InlineData("optimise m.ulam", "Did you mean 'optimize'?")]
    [InlineData("list", "Did you mean 'jobs'?")]
    [InlineData("m.ulam", "ulam run m.ulam")]
    [InlineData("run", "run MODEL")]
    [InlineData("--json run m.ulam", "options come after the command")]
    [InlineData("run --sample 5 m.ulam", "there is no option --sample. Did you mean '--samples'?")]
    [InlineData("run m.ulam -samples 5", "Did you mean '--samples'?")]
    [InlineData("run m.ulam \u2014samples 5", "Did you mean '--samples'?")]
    [InlineData("run m.ulam -n 5", "Did you mean '--samples'?")]
    [InlineData("run m.ulam --draws 5", "--draws is no option of run, but of infer, extend")]
    [InlineData("infer m.ulam --quantiles 0.5", "but of run. --confidence sets")]
    [InlineData("run m.ulam --spot 90", "--set spot=VALUE")]
    [InlineData("run m.ulam --rate=5", "--set rate=VALUE")]
    [InlineData("run m.ulam spot=90", "--set spot=90")]
    [InlineData("run m.ulam --set a=1 b=2", "--set b=2")]
    [InlineData("run m.ulam --set spot 90", "without spaces")]
    [InlineData("run m.ulam --set spot = 90", "without spaces")]
    [InlineData("run m.ulam --set w=[1, 2]", "quotation marks")]
    [InlineData("run m.ulam --quantiles 0.5 0.9", "--quantiles takes one word, P,...")]
    [InlineData("run m.ulam life.csv", "--data life.csv")]
    [InlineData("run m.ulam 1000", "--samples 1000")]
    [InlineData("run m.ulam --json out.json", "--json > out.json")]
    [InlineData("run m.ulam --samples", "--samples needs a value")]
    [InlineData("run m.ulam --report --samples 10", "--report needs a value: --report FILE.html")]
    [InlineData("rng dump --cont 3", "rng dump --help")]
    [InlineData("serve --pasword=secret", "there is no option --pasword. See")]
    public void A_mistake_comes_with_what_was_likely_meant(string arguments, string message) => Assert.Contains(message, Find(arguments));

    [Theory]
    [InlineData("run m.ulam --set a=-1 --seed 3 --json")]
    [InlineData("run --help")]
    [InlineData("examples")]
    public void A_sound_line_has_none(string arguments) => Assert.Null(Find(arguments));

    private static string? Find(string arguments) => UsageErrors.Find(Requests.Root.Parse(arguments.Split(' ')));
}
