using Ulam.Engine.Inference;
using Ulam.Engine.Inference.Abc;
using Ulam.Engine.Inference.Settings;
using Ulam.Engine.Jobs;
using Ulam.Engine.Simulation;
using Ulam.Language.Diagnostics;

namespace Ulam.Engine.Tests;

public sealed class AbcTests
{
    private const string Normal = "theta ~ normal(0, 2); y[1..10] ~ normal(theta, 1); match mean(y) to 1.3; output theta\n";

    [Theory]
    [InlineData("", false, 1.242765, 0.175848)]
    [InlineData("", true, 1.268293, 0.097561)]
    [InlineData("match [0, 1e-9 * mean(y)] to [0, 1.3e-9]", true, 1.268293, 0.097561)]
    [InlineData("observe 0 ~ normal(theta, 2)", true, 13 / 10.5, 1 / 10.5)]
    public void A_tolerance_gives_the_law_within_it_and_regression_the_posterior(string more, bool adjusts, double mean, double variance)
    {
        var summary = TestJobs.Run(Normal + more, new AbcOptions(400_000) { Tolerance = 0.5, Adjusts = adjusts });

        var theta = summary.Outputs[0];
        TestJobs.AssertNear(mean, theta);
        Assert.Equal(variance, theta.Variance, tolerance: 4 * variance * Math.Sqrt(2.0 / theta.Count));
        Assert.Equal(2 * 1.96 * Math.Sqrt(variance), theta.Upper - theta.Lower, tolerance: 0.05);
        Assert.Empty(summary.Warnings);
    }

    [Fact]
    public void A_tolerance_of_zero_is_exact_for_counts()
    {
        const string Text =
            "p ~ uniform(0, 1); k ~ binomial(9, p); match k to 2; output p; output q = p when p > 0.5; output odds = p per 1 - p";

        var summary = TestJobs.Run(Text, new AbcOptions(200_000) { Tolerance = 0 });

        TestJobs.AssertNear(3 / 11.0, summary.Outputs[0]);
        TestJobs.AssertNear(3 / 11.0 * (232 / 2048.0) / (56 / 1024.0), summary.Outputs[1]);
        TestJobs.AssertNear(3 / 8.0, summary.Outputs[2]);
        Assert.Equal(20_000, summary.Posterior!.Accepted, tolerance: 4 * 135.0);
    }

    [Fact]
    public void A_share_is_kept_exactly_whatever_the_units_of_the_summaries()
    {
        JobSummary Run(int unit) =>
            TestJobs.Run($"a ~ normal(0, 1); b ~ normal(0, 1); match [a, {unit} * b] to [1, 0]", new AbcOptions(100_000) { Keep = 0.007 });

        var summary = Run(1024);

        Assert.Equal(700, summary.Outputs[0].Count);
        Assert.All(summary.Outputs, output => Assert.InRange(output.StandardDeviation, 0.06, 0.09));
        Assert.Equal(TestJobs.Json(Run(1)), TestJobs.Json(summary));
    }

    [Theory]
    [InlineData(1, 1)]
    [InlineData(300, 1)]
    [InlineData(5001, 6)]
    public void A_short_job_keeps_its_share_too(int samples, int kept) =>
        Assert.Equal(kept, TestJobs.Run(Normal, new AbcOptions(samples) { Keep = 0.001 }).Posterior!.Accepted);

    [Fact]
    public void A_sample_that_cannot_be_simulated_is_rejected()
    {
        const string Text = "s ~ uniform(-1, 1); x ~ normal(0, s); match log(x) to 0; output s";

        TestJobs.AssertNear(0.5, TestJobs.Run(Text, new AbcOptions(20_000) { Keep = 1 }).Outputs[0]);
    }

    [Theory]
    [InlineData("x ~ uniform(0, 1); match x to 3", "none of 1,000 samples was accepted: the closest lies at a distance of 2.00")]
    [InlineData("x ~ uniform(0, 1); match log(-x) to 3", "none of 1,000 proposals is possible")]
    public void A_job_that_accepts_nothing_says_why(string text, string words)
    {
        var end = TestJobs.Finish(TestJobs.Prepare(text, new AbcOptions(1000) { Tolerance = 0.1 })).End;

        Assert.Contains(words, Assert.IsType<JobEnd.Failed>(end).Fault.Message);
    }

    [Fact]
    public void A_job_stops_when_its_store_is_full()
    {
        var plan = TestJobs.Finish(
            TestJobs.Prepare("x[1..98] ~ uniform(0, 1); match x[1] to 0", new AbcOptions(1L << 40) { Tolerance = 1 }));

        Assert.Equal(new JobEnd.Completed("storage"), plan.End);
        Assert.InRange(plan.Progress.Done, 40_000, 42_500);
    }

    [Theory]
    [InlineData("x ~ normal(0, 1)", "needs a summary")]
    [InlineData("x ~ normal(0, 1); match 1 to x", "must follow from the inputs")]
    [InlineData("x ~ normal(0, 1); match x to [1, 2]", "a vector of 2")]
    [InlineData("x ~ normal(0, 1); match x to inf", "must be finite")]
    [InlineData("x ~ normal(0, 1); if x { match x to 1 }", "inside a block")]
    [InlineData("x ~ normal(0, 1); match x", "expected 'to'")]
    public void A_wrong_match_is_refused(string text, string words) =>
        Assert.Contains(words, Assert.Throws<ModelException>(() => TestJobs.Prepare(text, new AbcOptions(1))).Message);

    [Fact]
    public void Other_methods_name_the_one_that_takes_a_match() => Assert.All<MethodOptions>(
        [new SimulationOptions(1), new InferenceOptions(), new InferenceOptions { Sampler = SamplerKind.Importance }],
        options => Assert.Contains("--sampler abc", Assert.Throws<ModelException>(() => TestJobs.Prepare(Normal, options)).Message));

    [Fact]
    public void The_bits_depend_on_neither_units_nor_restarts() =>
        TestJobs.AssertRepeatable(TestJobs.Prepare(Normal, new AbcOptions(30_001) { Adjusts = true }), unitSize: 512);
}
