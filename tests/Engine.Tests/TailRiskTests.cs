using Ulam.Engine.Simulation;
using Ulam.Language.Diagnostics;

namespace Ulam.Engine.Tests;

public class TailRiskTests
{
    [Fact]
    public void Nineteen_intervals_in_twenty_cover_a_quantile_and_its_tail_mean()
    {
        var options = new SimulationOptions(6000) { Quantiles = [0.9] };
        var estimates = TestJobs.Run("y[1..2000] ~ exponential(1)", options).Outputs.Select(output => output.Quantiles[0]).ToArray();
        var (truth, tolerance) = (Math.Log(10), 4 * Math.Sqrt(0.95 * 0.05 / estimates.Length));
        Assert.Equal(0.95, estimates.Average(q => q.Lower <= truth && truth <= q.Upper ? 1.0 : 0), tolerance);
        Assert.Equal(0.95, estimates.Average(q => q.TailMeanLower <= truth + 1 && truth + 1 <= q.TailMeanUpper ? 1.0 : 0), tolerance);
    }

    [Fact]
    public void Units_and_checkpoints_change_no_bit_of_a_quantile()
    {
        const string Text = "x ~ lognormal(0, 1)\noutput x\noutput big = x when x > 2";
        SimulationOptions Options(long samples) => new(samples) { Quantiles = [0.1, 0.99] };
        var method = TestJobs.Prepare(Text, Options(100_001));
        var shorter = TestJobs.Finish(TestJobs.Prepare(Text, Options(30_000)), unitSize: 256).Checkpoint();
        var resumed = TestJobs.Finish(method, method.Resume(shorter), unitSize: 8192);
        Assert.Equal(TestJobs.Json(TestJobs.Finish(method).Summarize()), TestJobs.Json(resumed.Summarize()));
    }

    [Fact]
    public void A_quantile_with_few_samples_beyond_it_is_warned_of()
    {
        var summary = TestJobs.Run("x ~ normal(0, 1)", new SimulationOptions(1000) { Quantiles = [0.999] });
        Assert.Equal("few-events", summary.Warnings.Single().Code);
        Assert.Equal(double.PositiveInfinity, summary.Outputs[0].Quantiles[0].Upper);
    }

    [Fact]
    public void Too_many_quantiles_are_refused() => Assert.Contains(
        "limit",
        Assert.Throws<ModelException>(
            () => TestJobs.Prepare("y[1..2000] ~ normal(0, 1)", new SimulationOptions(1) { Quantiles = [0.1, 0.9] })).Message);

    [Theory]
    [InlineData("u^(-1 / 1.2)", 200_000, 19, 20)]
    [InlineData("-u^(-1 / 1.5)", 200_000, 18, 20)]
    [InlineData("1e9 + tan(pi * u)", 10_000, 17, 20)]
    [InlineData("u^(-1 / 3.5)", 200_000, 0, 1)]
    [InlineData("exp(z)", 200_000, 0, 0)]
    [InlineData("exp(z)", 10_000, 0, 2)]
    [InlineData("z", 3000, 0, 0)]
    [InlineData("-log(u) * (z > 3)", 200_000, 0, 1)]
    [InlineData("z > 3.3", 200_000, 0, 0)]
    public void An_infinite_variance_is_warned_of(string value, int samples, int least, int most)
    {
        var summary = TestJobs.Run($"u[1..20] ~ uniform(0, 1)\nz[1..20] ~ normal(0, 1)\noutput y = {value}", samples);
        Assert.InRange(summary.Warnings.Count(warning => warning.Code == "heavy-tail"), least, most);
    }
}
