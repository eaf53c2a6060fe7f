using System.CommandLine;
using Ulam.Client.Arguments;
using Ulam.Client.Rng;
using Ulam.Silo.Terminal;

namespace Ulam.Client.Tests;

public sealed class RngTests
{
    [Theory]
    [InlineData("--generator mt19937 --seed 5489", 4294967296, 4123659995)]
    [InlineData("--multiplier 16807 --modulus 2^31-1", 2147483647, 1043618065)]
    [InlineData("--generator lcg --multiplier 0xBC8F --modulus 2147483647", 2147483647, 399268537)]
    public void TheTenThousandthNumberIsThatOfTheCppStandard(string arguments, double modulus, double expected) =>
        Assert.Equal(expected / modulus, Take(arguments, 10_000)[^1]);

    [Theory]
    [InlineData("philox")]
    [InlineData("mrg32k3a")]
    [InlineData("mcg128")]
    public void InterleavingTakesFromEachSubstreamInTurn(string name)
    {
        var single = Enumerable.Range(5, 600).Select(i => Take($"--generator {name} --substream {i}", 4)).ToArray();
        Assert.Equal(
            Enumerable.Range(0, 12).Select(k => single[k % 3][k / 3]), Take($"--generator {name} --substream 5 --interleave 3", 12));
        Assert.Equal(single.Select(draws => draws[0]), Take($"--generator {name} --substream 5 --interleave all", 600));
    }

    [Theory]
    [InlineData("--generator mt19937", "")]
    [InlineData("--generator philox --interleave all", "")]
    [InlineData("--generator mrg32k3a --interleave all", "")]
    [InlineData("--generator mrg32k3a --interleave 3", "")]
    [InlineData("--generator mcg128 --interleave all", "")]
    [InlineData("--generator mcg128 --interleave 3", "")]
    [InlineData("--generator randu", "serial-triples birthday-spacings")]
    [InlineData("--multiplier 16807 --modulus 2^31-1", "birthday-spacings")]
    public void TheBatteryFailsOnlyBadGenerators(string arguments, string failures)
    {
        var numbers = Take(arguments, Battery.MinCount);
        Assert.Equal(failures, string.Join(' ', Battery.Tests.Select(test => test(numbers)).Where(v => v.Fails).Select(v => v.Test)));
    }

    [Theory]
    [InlineData(1)]
    [InlineData(0)]
    public void EveryTestFailsNumbersThatNeverChange(int number)
    {
        var numbers = Enumerable.Repeat(number * 0.75, Battery.MinCount).ToArray();
        Assert.All(Battery.Tests, test => Assert.True(test(numbers).Fails));
    }

    [Fact]
    public void PValuesAverageAHalfOnAGoodGenerator()
    {
        const int Seeds = 60;
        var samples = Enumerable.Range(1, Seeds).Select(seed => Take($"--seed {seed}", Battery.MinCount)).ToArray();
        Assert.All(Battery.Tests, test =>
        {
            // The middle of the two tails has mean 1/2 for a discrete statistic too.
            var mean = samples.Select(test).Average(verdict => (verdict.P + 1 - verdict.LowerP) / 2);
            Assert.InRange((mean - 0.5) * Math.Sqrt(12 * Seeds), -3.5, 3.5);
        });
    }

    [Theory]
    [InlineData("--generator pcg", "must be philox")]
    [InlineData("--generator lcg --multiplier 5", "needs --modulus")]
    [InlineData("--generator randu --interleave 2", "randu has none")]
    [InlineData("--generator randu --seed 0", "only zeros")]
    [InlineData("--generator philox --modulus 7", "goes with --generator lcg")]
    [InlineData("--multiplier 9 --modulus 7", "below the modulus")]
    [InlineData("--multiplier 9 --modulus 2^65", "up to 2^64")]
    public void MistakesAreExplained(string arguments, string message) =>
        Assert.Contains(message, Assert.Throws<CommandException>(() => Take(arguments, 1)).Message);

    [Fact]
    public async Task AJobAndItsReplayReadTheSubstreamThatDumpShows()
    {
        using var workspace = new Workspace();
        workspace.Folder.Write("u.ulam", "u ~ uniform(0, 1)\noutput u");
        const string Stream = "--generator mrg32k3a --seed 1";
        Assert.Equal("0.7595818622487196", (await workspace.Run($"rng dump {Stream} --count 1")).Exits(0).Output.Trim());
        var job = await workspace.Succeed($"run u.ulam {Stream} --samples 2");
        var replay = await workspace.Succeed($"replay u.ulam {Stream} --sample 1");
        Assert.Equal("mrg32k3a", (string)job.Json["generator"]!);
        Assert.Equal(0.7595818622487196, (double)job.Json["outputs"]!["u"]!["min"]!);
        Assert.Equal(0.9185463264718736, (double)job.Json["outputs"]!["u"]!["max"]!);
        Assert.Equal(0.9185463264718736, (double)replay.Json["variables"]!["u"]!);
        Assert.False((bool)(await workspace.Run("rng test --generator randu --count 1e5 --json")).Exits(1).Json["passed"]!);
    }

    private static double[] Take(string arguments, int count)
    {
        using var sequence = RngFlags.Open(new Command("dump").With(RngFlags.All).Parse(arguments), 1).Single();
        return [.. Enumerable.Range(0, count).Select(_ => sequence.Next())];
    }
}
