using Ulam.Engine.Inference;
using Ulam.Engine.Inference.Settings;
using Ulam.Engine.Jobs;
using Ulam.Language.Diagnostics;
using Ulam.Numerics;

namespace Ulam.Engine.Tests.Inference;

/// <summary>Posteriors with several modes. The likelihoods are mixtures of normals, so masses and evidence have closed forms.</summary>
public class ModeTests
{
    private const string EqualModes = """
        x ~ normal(0, 3)
        score log_sum_exp([log_pdf(normal(-1.5, 0.05), x), log_pdf(normal(1.5, 0.15), x)])
        output right = x > 0
        """;

    [Theory]
    [InlineData("auto")]
    [InlineData("gibbs")]
    [InlineData("slice")]
    [InlineData("metropolis")]
    public void Chains_are_spread_over_the_modes_and_say_where_those_are(string sampler)
    {
        var summary = Run(EqualModes, new() { Sampler = SamplerKinds.ByName[sampler] });

        var warning = Assert.Single(summary.Warnings, warning => warning.Code == "several-modes");
        Assert.All(["x = -1.5", "x = 1.49", "--sampler tempering"], words => Assert.Contains(words, warning.Message));
        Assert.InRange(summary.Posterior!.RHat, 1.2, double.PositiveInfinity);
    }

    [Fact]
    public void Modes_that_no_output_shows_are_warned_of() => Assert.Contains(
        Run("x ~ normal(0, 3); observe 4 ~ normal(x^2, 0.1); output y = x^2", new()).Warnings,
        warning => warning.Code == "several-modes");

    [Fact]
    public void Chains_that_are_given_one_mode_are_told_of_the_other()
    {
        var summary = Run(EqualModes, new() { Start = new Dictionary<string, Tensor> { ["x"] = Tensor.Scalar(-1.5) } });

        Assert.Equal(0, summary.Outputs[0].Mean);
        Assert.Contains(summary.Warnings, warning => warning.Code == "several-modes");
    }

    [Theory]
    [InlineData("auto")]
    [InlineData("slice")]
    public void A_mode_without_mass_traps_no_chain(string sampler)
    {
        const string Model = "x ~ flat() in -40..40; score log_sum_exp([-2 * (x - 3)^2, -2 * (x + 2)^2 - 50])";

        var summary = Run(Model, new() { Sampler = SamplerKinds.ByName[sampler], Draws = 2000 });

        TestJobs.AssertNear(3, summary.Outputs[0]);
        Assert.Empty(summary.Warnings);
    }

    [Fact]
    public void Tempering_weighs_the_modes_and_gives_the_evidence()
    {
        static double Mass(double mean, double sd) =>
            Math.Exp(-mean * mean / 2 / (9 + (sd * sd))) / Math.Sqrt(2 * Math.PI * (9 + (sd * sd)));
        double left = Mass(-1.5, 0.05), right = Mass(1.5, 0.15);

        var summary = Run(EqualModes, new() { Sampler = SamplerKind.Tempering, Draws = 6000 });

        var posterior = summary.Posterior!;
        TestJobs.AssertNear(right / (left + right), summary.Outputs[0]);
        Assert.Equal(Math.Log(left + right), posterior.LogEvidence, 4 * posterior.LogEvidenceError);
        Assert.InRange(posterior.LogEvidenceError, 0.001, 0.05);
        Assert.Equal((0, 1), (posterior.Powers![0], posterior.Powers[^1]));
        Assert.All(posterior.SwapRates!, rate => Assert.InRange(rate, 0.3, 0.9));
        Assert.Empty(summary.Warnings);
    }

    /// <summary>The evidence is the chance that two Poisson counts add up to 6.</summary>
    [Fact]
    public void The_evidence_counts_what_a_constraint_rules_out()
    {
        var summary = Run("k[1..2] ~ poisson(1); score sum(k) == 6 ? 0 : -inf; output y = k[1]", new() { Sampler = SamplerKind.Tempering });

        TestJobs.AssertNear(3, summary.Outputs[0]);
        Assert.Equal(Math.Log(64 / 720.0) - 2, summary.Posterior!.LogEvidence, 4 * summary.Posterior.LogEvidenceError);
    }

    [Fact]
    public void A_ladder_that_few_points_have_climbed_is_not_trusted() => Assert.Contains(
        Run(EqualModes, new() { Sampler = SamplerKind.Tempering, Draws = 40 }).Warnings, warning => warning.Code == "several-modes");

    [Fact]
    public void Tempering_refuses_a_prior_that_cannot_be_drawn() => Assert.Contains(
        "Give it a proper prior",
        Assert.Throws<ModelException>(() => Run("x ~ flat(); score -x^2", new() { Sampler = SamplerKind.Tempering })).Message);

    private static JobSummary Run(string model, InferenceOptions options) => TestJobs.Run(model, options);
}
