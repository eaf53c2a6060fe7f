using System.Globalization;
using Ulam.Engine.Inference;
using Ulam.Engine.Inference.Settings;
using Ulam.Language.Evaluation;
using Ulam.Numerics.Generators;

namespace Ulam.Engine.Tests.Inference;

/// <summary>
/// Simulation-based calibration (Talts, Betancourt, Simpson, Vehtari and Gelman 2018): when parameters and data are drawn from the
/// model, the true value's rank among the posterior's draws is uniform.
/// </summary>
public class CalibrationTests
{
    private const int Replicates = 200, Ranks = 10;

    /// <summary>The 99.9% point of chi-squared with 9 degrees of freedom.</summary>
    private const double Critical = 27.88;

    private const string Prior = """
        mu ~ normal(0, 2)
        tau ~ gamma(6, 3)
        sigma ~ normal(0, 1) in 0.2..tau
        p ~ beta(2, 2)
        z[1..4] ~ normal(0, 1)
        output mu; output tau; output sigma; output p; output first = z[1]

        """;

    [Theory]
    [InlineData("nuts")]
    [InlineData("gibbs")]
    public void Ranks_of_the_true_values_are_uniform(string sampler)
    {
        const string Heights = "normal(mu + z / tau, sigma + 0.5)", Hits = "binomial(12, p)";
        var truth = TestJobs.Bind($"{Prior}y ~ {Heights}; k ~ {Hits}");
        var options =
            new InferenceOptions { Sampler = SamplerKinds.ByName[sampler], Chains = 1, Warmup = 100, Draws = Ranks - 1, Thin = 12 };
        var counts = new int[truth.Outputs.Count, Ranks];
        for (var replicate = 0; replicate < Replicates; replicate++)
        {
            var world = new Interpreter(new Philox(7).Substream(replicate), truth.MaxSteps, TestContext.Current.CancellationToken);
            Assert.Null(world.Run(truth.Body));
            string Data(string name) => string.Join(
                ", ", world.Variables.Find(truth.TopLevel.First(named => named.Name == name).Variable)!.Elements.Select(
                    x => x.ToString(CultureInfo.InvariantCulture)));
            var job = TestJobs.Define($"{Prior}observe [{Data("y")}] ~ {Heights}; observe {Data("k")} ~ {Hits}", options);
            var draws = TestJobs.Finish(TestJobs.Prepare(job with { Seed = (ulong)replicate })).Pages.Single();
            foreach (var (i, output) in truth.Outputs.Index())
            {
                counts[i, draws.Values.Chunk(draws.Width).Count(row => row[i] < world.Variables.Find(output.Value)!.Elements[0])]++;
            }
        }

        const double Expected = (double)Replicates / Ranks;
        Assert.All(
            Enumerable.Range(0, truth.Outputs.Count),
            i => Assert.InRange(Enumerable.Range(0, Ranks).Sum(rank => Math.Pow(counts[i, rank] - Expected, 2) / Expected), 0, Critical));
    }
}
