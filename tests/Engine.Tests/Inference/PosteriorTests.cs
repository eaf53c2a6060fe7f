using Ulam.Engine.Inference;
using Ulam.Engine.Inference.Chains;
using Ulam.Engine.Inference.Samplers;
using Ulam.Engine.Inference.Settings;
using Ulam.Engine.Jobs;
using Ulam.Numerics;

namespace Ulam.Engine.Tests.Inference;

/// <summary>Each expected value is a closed form.</summary>
public class PosteriorTests
{
    /// <summary>Gamma(2 + 9, 1 + 3), Beta(1 + 7, 1 + 3) and a normal of precision 2 about 1; the prediction is negative binomial.</summary>
    private const string Conjugates = """
        rate ~ gamma(2, 1); p ~ uniform(0, 1); mu ~ normal(0, 1)
        observe [2, 3, 4] ~ poisson(rate); observe 7 ~ binomial(10, p); observe 2 ~ normal(mu, 1)
        next ~ poisson(rate)
        output rate; output p; output mu; output zero = next == 0
        output above = mu when mu > 1
        output ratio = rate per p
        """;

    [Theory]
    [InlineData("auto")]
    [InlineData("gibbs")]
    [InlineData("slice")]
    [InlineData("metropolis")]
    [InlineData("tempering")]
    [InlineData("independence")]
    [InlineData("importance")]
    public void Every_sampler_finds_a_known_posterior(string sampler)
    {
        var summary = Run(Conjugates, sampler, sampler is "auto" or "gibbs" or "slice" or "tempering" ? 2500 : 40_000);
        AssertMeans(summary, 11 / 4.0, 8 / 12.0, 1, Math.Pow(0.8, 11), 1 + Math.Sqrt(1 / Math.PI), 11 / 4.0 * 1.5);
        var mu = summary.Outputs[2];
        Assert.Equal(
            [Math.Sqrt(0.5), -0.386, 2.386], [mu.StandardDeviation, mu.Lower, mu.Upper], (a, b) => Math.Abs(a - b) < 9 * mu.StandardError);
        Assert.Empty(summary.Warnings);
    }

    [Theory]
    [InlineData("z ~ bernoulli(0.5); x ~ normal(2 * z, 1); observe 2 ~ normal(x, 1); output z", 0.7310585786, "nuts+gibbs")]
    [InlineData("n ~ poisson(300); observe 40 ~ binomial(n, 0.1)", 310, "gibbs")]
    [InlineData("k ~ discrete_uniform(1, 100); score k == 3 or k == 97 ? log(k) : -inf", 94.18, "gibbs")]
    [InlineData("t ~ uniform(0, 1); score t < 0.25 ? log(3) : 0", 0.375, "gibbs")]
    [InlineData("x ~ flat() in 0..inf; observe [50, 80, 20, 30, 10] ~ uniform(0, x); output y = 80 / x", 0.8, "nuts+gibbs")]
    [InlineData("m[1..3] ~ normal(0, 1); score m[1..2] < m[2..3] ? m[2..3] - m[1..2] : -inf; output y = m[2]", 0, "nuts+gibbs")]
    [InlineData("a ~ uniform(0, 1); b ~ uniform(0, a); score log(b); output a", 2 / 3.0, "nuts")]
    [InlineData("s ~ normal(0, 1); observe 0 ~ uniform(-s, s); score log(s)", 0.7978845608, "nuts+gibbs")]
    [InlineData("p ~ dirichlet([1, 2, 3]); observe [5, 0, 1] ~ multinomial(6, p); output first = p[1]", 0.5, "nuts")]
    [InlineData("s ~ sphere(3); score 2 * s[1]; output x = s[1]", 0.5373147207, "nuts")]
    [InlineData("s ~ ball(3); score 0 * s[1] + log(sum(s^2)); output x = sum(s^2)", 5 / 7.0, "nuts")]
    [InlineData("o ~ permutation(4); score log(o[1]); output first = o[1]", 3, "gibbs")]
    [InlineData("c ~ multinomial(20, [0.5, 0.25, 0.25]); score c[1] * log(3); output first = c[1]", 15, "gibbs")]
    [InlineData("n ~ poisson(10); for i in 1..n { score log(2) }", 20, "gibbs")]
    [InlineData("n ~ poisson(1) in 0..15; x[1..15] ~ exponential(1); for i in 1..n { score log(2 * x[i]) }; output n", 2, "gibbs")]
    [InlineData("n ~ discrete_uniform(1, 3); x[1..3] ~ uniform(0, 1); score log(sum(x[1..n])); output y = x[3]", 19 / 36.0, "gibbs")]
    [InlineData("x = zeros(3); for i in 1..3 { x[i] ~ normal(i, 1); observe 0 ~ normal(x[i], 1) }; output y = x[3] - x[1]", 1, "nuts")]
    [InlineData("x ~ normal(1, 1) via normal(5, 1); y ~ normal(x, 1) via normal(9, 1); observe 3 ~ normal(x, 1); output y", 2, "nuts")]
    [InlineData("n ~ poisson(3); t = 0; for i in 1..n { x ~ exponential(1); t += x }; output t", 3, "prior")]
    [InlineData("z[1..60] ~ normal(0, 1); score (z > 0) == (1..60) % 2 ? 0 : -inf; output y = z[1]", 0.7978845608, "gibbs")]
    [InlineData("z[1..80] ~ bernoulli(0.5); score z[1..79] * z[2..80] ? -inf : 0; output y = z[1]", 0.3819660113, "gibbs")]
    public void Auto_takes_any_kind_of_parameter(string model, double mean, string sampler)
    {
        var summary = Run(model, "auto", 2500);
        Assert.Equal(sampler, summary.Posterior!.Sampler);
        AssertMeans(summary, mean);
    }

    /// <summary>The likelihood is the prior's CDF u, so the posterior density of u is 2u.</summary>
    [Theory]
    [InlineData("gompertz(0.1, 0.01)")]
    [InlineData("log_logistic(2, 3) in 1..inf")]
    [InlineData("generalized_extreme_value(1, 2, 0.3)")]
    [InlineData("generalized_extreme_value(1, 2, -0.3)")]
    [InlineData("metalog([0.1, 0.5, 0.9], [20, 30, 55])")]
    [InlineData("metalog([0.1, 0.3, 0.6, 0.9], [10, 19, 28, 50], min: 0)")]
    [InlineData("pert(0, 3, 12, weight: 1)")]
    [InlineData("gamma(p10: 2, p90: 9)")]
    public void A_law_serves_as_a_prior(string law) =>
        AssertMeans(Run($"x ~ {law}; u = cdf({law}, x); score log(u); output u", "nuts", 1000), 2 / 3.0);

    [Theory]
    [InlineData("k ~ beta_binomial(10, 1, 1); score log(k)", 7)]
    [InlineData("k ~ hypergeometric(7, 13, 10); score log(k)", 1 + (54 / 19.0))]
    [InlineData("m ~ discrete_uniform(0, 20); observe 3 ~ hypergeometric(m, 20 - m, 5)", 3 + (60 / 7.0))]
    [InlineData("a ~ uniform(0, 1); observe [1, 1, 0] ~ beta_binomial(1, a, 1 - a)", 0.6)]
    [InlineData("c ~ uniform(3, 3); m ~ normal(c, 1); observe 5 ~ normal(m, 1); output m", 4)]
    [InlineData("x ~ pert(0, [0, 1], [0, 2]) in 0..inf; observe 1 ~ normal(sum(x), 1); output y = sum(x)", 1)]
    [InlineData("k ~ discrete_uniform(0, 1); x ~ uniform(0, k); score log(1 + x); output k", 0.6)]
    [InlineData("k ~ bernoulli(0.5); x ~ triangular(2, 2, 2 + 3 * k); score log(x); output k", 0.6)]
    public void Counts_from_urns_and_constant_ranges_have_their_posteriors(string model, double mean)
    {
        AssertMeans(Run(model, "auto", 2500), mean);
        AssertMeans(Run(model, "importance", 10_000), mean);
    }

    [Theory]
    [InlineData("slice")]
    [InlineData("metropolis")]
    public void A_large_count_moves_by_long_steps(string sampler) =>
        AssertMeans(Run("n ~ poisson(1e6); observe 1e5 ~ binomial(n, 0.1)", sampler, 5000), 1e6);

    [Theory]
    [InlineData("x ~ normal(0, 3); observe [1, 2] ~ normal(2 * x + 1, 2)", 1)]
    [InlineData("x ~ gamma(0.5, 1); observe [0, 0] ~ poisson(x * [1, 2])", 2)]
    [InlineData("x ~ gamma(2, 1); observe [1, 2] ~ normal(0, 1 / sqrt(x))", 2)]
    [InlineData("x ~ inverse_gamma(2, 1); observe [1, 2] ~ normal(0, sqrt(x))", 3)]
    [InlineData("x ~ flat() in 0..inf; observe [1, 2, 4] ~ normal(0, x)", 4)]
    [InlineData("x ~ beta(2, 2); score 30 * log(x) + 5 * log1p(-x)", 5)]
    [InlineData("x ~ dirichlet([1, 1, 1]); observe [1, 3, 3] ~ categorical(x)", 5)]
    [InlineData("x ~ cauchy(0, 1); observe 1 ~ normal(x, 1)", 0)]
    public void Gibbs_recognises_conjugate_laws(string model, int family)
    {
        using var density = new TestDensity(model);
        var tuning = new SiteTuning(0, 1, 0);
        density.At(new double[density.Size]);
        var iteration = new Iteration(0, 0, new Numerics.Generators.Philox(1).Substream(ChainStreams.Moves(0, 0)));
        Assert.Equal(family > 0, Conjugate.Step(density.Machine, density.Machine.Program.Graph.Sites[0], ref tuning, iteration));
        Assert.Equal((ConjugateFamily)family, tuning.Family);
    }

    [Fact]
    public void The_metric_undoes_bad_scales_and_strong_correlations()
    {
        var summary = Run(
            "x = 1990..2030; b[1..3] ~ flat(); observe 3 + x / 100 ~ normal(b[1] + b[2] * x + b[3] * (x - 2010)^2 / 1e6, 1)", "nuts", 1000);
        AssertMeans(summary, 3, 0.01, 0);
        Assert.InRange(summary.Posterior!.EffectiveSize, 3000, double.MaxValue);
    }

    [Fact]
    public void Importance_gives_the_evidence_and_takes_a_random_number_of_draws()
    {
        var summary = Run(
            "n ~ poisson(1); for i in 1..n { x ~ exponential(1) via exponential(0.5); score log(2 * x) }; output n", "importance", 200_000);
        AssertMeans(summary, 2);
        Assert.Equal(1, summary.Posterior!.LogEvidence, 4 * summary.Posterior.LogEvidenceError);
    }

    [Fact]
    public void An_invalid_proposal_is_only_rejected() => AssertMeans(
        Run(
            "s ~ normal(0, 1); output r = sqrt(s)^2; k ~ poisson(1); observe 0 ~ uniform(-s, s); score log(s) + [0, 0][k]",
            "importance",
            100_000),
        0.7978845608);

    [Fact]
    public void A_start_picks_the_mode()
    {
        var options = new InferenceOptions { Start = new Dictionary<string, Tensor> { ["x"] = Tensor.Scalar(-3) } };
        Assert.Equal(-3, TestJobs.Run("x ~ normal(0, 5) in -4..inf; observe 9 ~ normal(x^2, 0.01)", options).Outputs[0].Mean, 0.001);
    }

    [Theory]
    [InlineData("x ~ normal(0, 5); observe 9 ~ normal(x^2, 0.01)", "nuts", "high-rhat")]
    [InlineData("x ~ normal(0, 1); y ~ normal(x, 0.001); score 0 * y", "slice", "low-ess")]
    [InlineData("v ~ normal(0, 3); x[1..9] ~ normal(0, exp(v)); score -x^2 / 100", "nuts", "divergences")]
    [InlineData("x ~ normal(0, 1); observe 5 ~ normal(x, 0.1)", "importance", "degenerate-weights")]
    [InlineData("v ~ normal(0, 3); x[1..50] ~ normal(0, exp(v / 2)); score -x^2 / 1e6; output v", "nuts", "low-bfmi")]
    [InlineData("x ~ normal(0, 1); y ~ normal(x^2, 1e-5); score -y^2 / 100", "nuts", "max-depth")]
    [InlineData("v ~ inverse_gamma(0.7, 1); observe 1 ~ normal(0, sqrt(v))", "gibbs", "heavy-tail")]
    [InlineData("x ~ normal(0, 1); observe 1 ~ normal(x, 1); output y = x > 2.7", "gibbs", "few-events")]
    [InlineData("x ~ normal(0, 1) via normal(0.5, 0.3); observe 1 ~ normal(x, 1)", "independence", "degenerate-weights")]
    public void Trouble_is_reported(string model, string sampler, string code) => Assert.Contains(
        TestJobs.Run(model, new InferenceOptions { Sampler = SamplerKinds.ByName[sampler], Chains = 12, Warmup = 200, Draws = 200 })
            .Warnings,
        warning => warning.Code == code);

    [Theory]
    [InlineData("rate ~ normal(0, 1); observe 0 ~ poisson(rate)", "points that the model rejects")]
    [InlineData("v ~ normal(0, 3); x[1..9] ~ normal(0, exp(v / 2)); score -x^2 / 100", "--target-accept")]
    public void Divergences_come_with_the_mend_for_their_cause(string model, string words) =>
        Assert.Contains(words, Run(model, "nuts", 1000).Warnings.Single(warning => warning.Code == "divergences").Message);

    /// <summary>Given their sum, Poisson counts are multinomial; given its margins, a table's corner is hypergeometric.</summary>
    [Theory]
    [InlineData("k[1..3] ~ poisson([2, 4, 6]); score sum(k) == 20 ? 0 : -inf; output y = k[1]", 20 / 6.0)]
    [InlineData("a ~ bernoulli(0.3); b ~ bernoulli(0.6); score a == b ? 0 : -inf; output a", 18 / 46.0)]
    [InlineData(
        "n[1..2, 1..3] ~ poisson(3); output y = n[1, 1]\n"
            + "score sum(n[1, 1..3]) == 30 and all(n[1, 1..3] + n[2, 1..3] == [10, 20, 30]) ? 0 : -inf",
        5)]
    public void Whole_numbers_that_a_constraint_ties_move_together(string model, double mean) =>
        AssertMeans(Run(model, "auto", 2000), mean);

    /// <summary>The posterior is von Mises about π with a concentration of 20, so the mean cosine is -I1(20) / I0(20).</summary>
    [Theory]
    [InlineData("m ~ uniform(-pi, pi); observe pi ~ von_mises(m, 20)")]
    [InlineData("m ~ uniform(-pi, pi); observe -7 * pi ~ von_mises(m, 20)")]
    [InlineData("m ~ von_mises(0, 1); observe pi ~ von_mises(m, 21)")]
    [InlineData("m ~ von_mises(pi, 1) in -pi..pi; score -19 * cos(m)")]
    public void An_angle_crosses_the_end_of_its_range(string model) =>
        AssertMeans(Run($"{model}; output s = sin(m); output c = cos(m)", "auto", 2000), 0, -0.9746705079);

    [Fact]
    public void A_model_without_data_says_that_it_samples_the_prior() =>
        Assert.Equal("prior", Run("x ~ normal(0, 1)", "auto", 10).Posterior!.Sampler);

    /// <summary>The posterior of the mean is normal, with precision 1 + n / 2; the loop's steps are batched.</summary>
    [Theory]
    [InlineData("nuts")]
    [InlineData("metropolis")]
    public void A_loop_over_rows_finds_the_posterior_of_its_vector_form(string sampler) => AssertMeans(
        sampler == "nuts"
            ? Run("m ~ normal(0, 1); for i in 1..60 { z ~ normal(m, 1); observe i ~ normal(z, 1) }", sampler, 1000)
            : Run("m ~ normal(0, 1); for i in 1..60 { observe i ~ normal(m, sqrt(2)) }", sampler, 5000),
        915 / 31.0);

    private static JobSummary Run(string model, string sampler, long draws) =>
        TestJobs.Run(model, new InferenceOptions { Sampler = SamplerKinds.ByName[sampler], Draws = draws });

    private static void AssertMeans(JobSummary summary, params double[] means)
    {
        foreach (var (mean, output) in means.Zip(summary.Outputs))
        {
            TestJobs.AssertNear(mean, output);
            Assert.InRange(output.StandardError, 0, 0.06 * output.StandardDeviation);
        }
    }
}
