using Ulam.Engine.Estimation;
using Ulam.Engine.Jobs;
using Ulam.Engine.Simulation;

namespace Ulam.Engine.Tests;

public class EstimateTests
{
    [Theory]
    [InlineData("x ~ uniform(-1, 3)", 1, 4.0 / 3)]
    [InlineData("x ~ normal(sd: 3, mean: 2)", 2, 9)]
    [InlineData("x ~ lognormal(0, 0.5)", 1.1331484530668263, 0.3646958540123867)]
    [InlineData("x ~ lognormal(mean: 2, sd: 0.5)", 2, 0.25)]
    [InlineData("x ~ exponential(4)", 0.25, 0.0625)]
    [InlineData("x ~ exponential(mean: 4)", 4, 16)]
    [InlineData("x ~ bernoulli(0.2)", 0.2, 0.16)]
    [InlineData("x ~ poisson(0.01)", 0.01, 0.01)]
    [InlineData("x ~ poisson(50)", 50, 50)]
    [InlineData("x ~ poisson(1e12)", 1e12, 1e12)]
    [InlineData("m ~ exponential(mean: 12); x ~ poisson(m)", 12, 156)]
    public void Draws_have_their_mean_and_variance(string draw, double mean, double variance)
    {
        var output = TestJobs.Run(draw + "\noutput x", 400_000).Outputs[0];
        var errorOfVariance = variance * Math.Sqrt((output.Kurtosis - 1) / output.Count);
        TestJobs.AssertNear(mean, output);
        Assert.InRange(output.Variance, variance - (4 * errorOfVariance), variance + (4 * errorOfVariance));
    }

    [Fact]
    public void A_uniform_never_equals_an_end()
    {
        var output = TestJobs.Run("x ~ uniform(1e16, 1e16 + 4)\noutput x", 1000).Outputs[0];
        Assert.Equal((1e16 + 2, 1e16 + 2), (output.Min, output.Max));
    }

    [Theory]
    [InlineData("output y = exp(u)", 1.718281828459045, 12)]
    [InlineData("output y = u < 0.01", 0.01, 1500)]
    [InlineData("output y = u when u > 0.5", 0.75, 100)]
    [InlineData("output y = u^2 per u", 2.0 / 3, 400)]
    public void Nineteen_intervals_in_twenty_cover(string output, double truth, int samples)
    {
        var outputs = TestJobs.Run($"u[1..4000] ~ uniform(0, 1)\n{output}", samples).Outputs;
        var covered = outputs.Count(estimate => estimate.Lower <= truth && truth <= estimate.Upper) / 4000.0;
        Assert.Equal(0.95, covered, 4 * Math.Sqrt(0.95 * 0.05 / 4000));
    }

    [Fact]
    public void A_ratio_has_the_delta_methods_error()
    {
        // Var(u² - 2u/3) = 1/5 - 1/3 + 4/27, and E[u] = 1/2.
        var output = TestJobs.Run("u ~ uniform(0, 1)\noutput y = 1e-200 * u^2 per 1e100 * u", 1_000_000).Outputs[0];
        Assert.Equal(Math.Sqrt(2.0 / 135) * 2e-3, output.StandardError * 1e300, 1e-6);
    }

    [Theory]
    [InlineData("output y = z > 6")]
    [InlineData("output y = z < 6")]
    [InlineData("output y = z > 3.5")]
    [InlineData("output y = 5 + 100 * (z > 6)")]
    [InlineData("output y = max(z - 3.5, 0)")]
    [InlineData("output y = z when z > 6")]
    [InlineData("output y = z per z > 6")]
    public void Few_events_are_warned_of_and_meet_no_precision(string output)
    {
        var summary = TestJobs.Run($"z ~ normal(0, 1)\n{output}", 10_000, new PrecisionTarget(1e-9, IsRelative: false));
        Assert.Equal(["few-events", "precision-not-met"], summary.Warnings.Select(warning => warning.Code));
    }

    [Theory]
    [InlineData(1, "only one sample counts")]
    [InlineData(6, "rests on only 6 samples, so")]
    public void A_handful_of_samples_is_called_that(int samples, string words) =>
        Assert.Contains(words, Assert.Single(TestJobs.Run("z ~ normal(0, 1)\noutput z", samples).Warnings).Message);

    [Theory]
    [InlineData("output y = z > 6")]
    [InlineData("output y = 5 + 100 * (z > 6)")]
    public void Without_events_even_a_wide_target_is_not_met(string output) =>
        Assert.Equal(20_000, TestJobs.Run($"z ~ normal(0, 1)\n{output}", 20_000, new PrecisionTarget(0.5, IsRelative: false)).Samples);

    [Fact]
    public void An_output_that_depends_on_no_draw_is_exact()
    {
        var summary = TestJobs.Run(
            "k = 0\nfor i in 1..4 { z ~ normal(0, 1); k += 0.25 }\noutput k", 1_000_000, new PrecisionTarget(1e-9, true));
        Assert.Equal((256, 1, 1, 0), (summary.Samples, summary.Outputs[0].Lower, summary.Outputs[0].Upper, summary.Warnings.Count));
    }

    [Theory]
    [InlineData(0.001, true, 314_922)]
    [InlineData(0.01, false, 9_298)]
    public void A_precision_stops_near_the_samples_that_it_needs(double halfWidth, bool isRelative, double needed)
    {
        var options = new SimulationOptions(1_000_000_000_000, new PrecisionTarget(halfWidth, isRelative));
        var plan = TestJobs.Finish(TestJobs.Prepare("u ~ uniform(0, 1)\noutput y = exp(u)\noutput easy = u / 100 + 1", options));
        Assert.Equal(new JobEnd.Completed("precision"), plan.End);
        Assert.InRange(plan.Summarize().Samples, 0.95 * needed, 1.1 * needed);
    }

    [Fact]
    public void Outputs_are_named_by_element_and_a_skipped_sample_may_be_NaN()
    {
        var summary = TestJobs.Run("z[1..2, 1..2] ~ normal(0, 1)\noutput root = sqrt(z) when z > 0", 1000);
        Assert.Equal(["root[1,1]", "root[1,2]", "root[2,1]", "root[2,2]"], summary.Outputs.Select(output => output.Name));
        Assert.All(summary.Outputs, output => Assert.InRange(output.Count, 500 - 64, 500 + 64));
    }

    [Fact]
    public void One_sample_has_no_error_bar()
    {
        var output = TestJobs.Run("z ~ normal(0, 1)", 1).Outputs.Single();
        Assert.Equal(("z", output.Min, double.NaN, double.NaN), (output.Name, output.Mean, output.StandardError, output.Upper));
    }
}
