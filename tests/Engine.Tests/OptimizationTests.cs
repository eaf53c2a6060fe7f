using Ulam.Engine.Jobs;
using Ulam.Engine.Optimization;
using Ulam.Language.Diagnostics;

namespace Ulam.Engine.Tests;

public sealed class OptimizationTests
{
    private const string Censored = """
        input x = 1
        observe [1, 2, 3] ~ exponential(mean: x)
        hidden[1..2] ~ flat() in 4..inf
        observe hidden ~ exponential(mean: x)
        """;

    [Theory]
    [InlineData("input x; output y = -(cos(50 * x) + sin(20 * x))^2", 0, 1, -3.8325442)]
    [InlineData("input x = [0, 0]; output y = 100 * (x[2] - x[1]^2)^2 + (1 - x[1])^2", -5, 10, 0)]
    [InlineData("input x = zeros(4) + 3; output y = sum(x^2 + 10 - 10 * cos(2 * pi * x))", -5.12, 6, 0)]
    [InlineData("input x = zeros(10); output y = sum((cumsum(x) - (1..10) / 3)^2)", -5, 5, 0)]
    [InlineData("input x; input twice = 2 * x; output y = (twice - 3)^2 + x", -1e6, 1e6, 1.4375)]
    [InlineData("input x; output y = x - log(x)", 0, 3, 1)]
    [InlineData("input x; output y = x when x^2 >= 2", 0, 3, 1.41421356)]
    [InlineData("input x; output y = (sum(zeros(round(x)) + 1) - 7)^2", 1, 20, 0)]
    [InlineData("input x; output y = -x", 1, 2, -2)]
    public void Annealing_finds_the_least_value(string text, double min, double max, double least)
    {
        var summary = TestJobs.Run(text, new OptimizationOptions([new("x", min, max)], Goal.Minimize, "y"));

        Assert.Equal(least, summary.Outputs[0].Mean, tolerance: 1e-6);
        Assert.Equal(summary.Optimum!.Objective, summary.Outputs[0].Mean, tolerance: 1e-12);
        Assert.Equal((4 * 5000) + 1, summary.Samples);
        Assert.Empty(summary.Warnings);
    }

    /// <summary>Thirty towns on a circle, visited in the order of their keys. The shortest tour is 60 sin(pi / 30).</summary>
    [Theory]
    [InlineData(4, 5000, "the searches disagree")]
    [InlineData(1, 5000, "a single search")]
    public void A_search_that_misses_the_best_tour_says_so(int chains, long steps, string words)
    {
        const string Tour = """
            input key = zeros(30) + 0.5
            sorted = sort(key + 1e-9 * (1..30))
            town = zeros(30)
            for i in 1..30 { town[i] = argmin(abs(key + 1e-9 * (1..30) - sorted[i])) }
            angle = 2 * pi * (town * 7 % 30) / 30
            next = concat(angle[2..30], angle[1])
            output length = sum(sqrt((cos(angle) - cos(next))^2 + (sin(angle) - sin(next))^2))
            """;

        var options = new OptimizationOptions([new("key", 0, 1)], Goal.Minimize, "length") { Chains = chains, Steps = steps };

        var summary = TestJobs.Run(Tour, options);

        Assert.InRange(summary.Outputs[0].Mean, 1.05 * 60 * Math.Sin(Math.PI / 30), 60);
        Assert.Equal("precision-not-met", Assert.Single(summary.Warnings).Code);
        Assert.Contains(words, summary.Warnings[0].Message);
    }

    [Fact]
    public void A_search_that_is_still_improving_says_so()
    {
        const string Valley = "input x = zeros(20) - 1.9; output y = sum(100 * (x[2..20] - x[1..19]^2)^2 + (1 - x[1..19])^2)";

        var summary = TestJobs.Run(Valley, new OptimizationOptions([new("x", -2, 3)], Goal.Minimize, "y") { Steps = 300 });

        Assert.Contains("still improving", Assert.Single(summary.Warnings).Message);
    }

    [Theory]
    [InlineData("z ~ normal(3, 1); output y = (z - x)^2", 3, 1)]
    [InlineData("z ~ normal(3, 1) via normal(2.5, 1.5); output y = (z - x)^2", 3, 1)]
    [InlineData("z ~ exponential(1); output y = (z - x)^2 when z > 1", 2, 1)]
    [InlineData("z ~ exponential(1); output y = z * (z - x)^2 per z", 2, 2)]
    public void A_random_objective_is_searched_on_common_numbers_and_assessed_on_fresh_ones(string text, double best, double least)
    {
        var options = new OptimizationOptions([new("x", 0, 5)], Goal.Minimize, "y") { Steps = 150, Chains = 2, Samples = 40_000 };

        var summary = TestJobs.Run("input x\n" + text, options);

        // The best point is a mean, whose standard error is at most 0.015.
        Assert.Equal(best, summary.Optimum!.Best[0].Value.Elements[0], tolerance: 0.06);
        Assert.Equal(least, summary.Optimum.Objective, tolerance: 5 * summary.Outputs[0].StandardError);
        Assert.NotEqual(summary.Optimum.Objective, summary.Outputs[0].Mean, tolerance: 1e-9);
        TestJobs.AssertNear(least, summary.Outputs[0]);
    }

    [Fact]
    public void A_likelihood_without_draws_is_maximised_exactly()
    {
        var options = new OptimizationOptions([new("m", -10, 10), new("s", -1, 10)], Goal.Likelihood);

        var optimum = TestJobs.Run("input m; input s; observe [1, 2, 6] ~ normal(m, s)", options).Optimum!;

        Assert.Equal(3, optimum.Best[0].Value.Elements[0], tolerance: 1e-5);
        Assert.Equal(Math.Sqrt(14 / 3.0), optimum.Best[1].Value.Elements[0], tolerance: 1e-5);
        Assert.Equal(-1.5 * (1 + Math.Log(2 * Math.PI * 14 / 3)), optimum.Objective, tolerance: 1e-9);
        Assert.Equal(Math.Sqrt(14 / 9.0), optimum.Errors[0].Value.Elements[0], tolerance: 1e-3);
        Assert.Equal(Math.Sqrt(14 / 18.0), optimum.Errors[1].Value.Elements[0], tolerance: 1e-3);
    }

    /// <summary>Least squares on x = 1..n. The last loop has no fixed length, so it is not written out.</summary>
    [Theory]
    [InlineData("observe 3 + 2 * (1..40) ~ normal(b[1] + b[2] * (1..40), 1)")]
    [InlineData("for x in 1..40 { observe 3 + 2 * x ~ normal(dot(b, [1, x]), 1) }")]
    [InlineData("for x in 1..40 + (b[1] > 99) { observe 3 + 2 * x ~ normal(b[1] + b[2] * x, 1) }")]
    public void Correlated_estimates_get_the_errors_of_the_observed_information(string text)
    {
        const double N = 40, Squares = N * ((N * N) - 1) / 12;

        var summary = TestJobs.Run("input b = [0, 0]\n" + text, new OptimizationOptions([new("b", -9, 9)], Goal.Likelihood) { Chains = 2 });

        Assert.Equal([3, 2], summary.Optimum!.Best[0].Value.Elements, (a, b) => Math.Abs(a - b) < 1e-5);
        Assert.Equal(-N / 2 * Math.Log(2 * Math.PI), summary.Optimum.Objective, tolerance: 1e-9);
        Assert.Equal(
            [Math.Sqrt((1 / N) + (20.5 * 20.5 / Squares)), Math.Sqrt(1 / Squares)],
            summary.Optimum.Errors[0].Value.Elements,
            (a, b) => Math.Abs(a - b) < 1e-6);
        Assert.Empty(summary.Warnings);
    }

    [Theory]
    [InlineData("observe [1, 20] ~ normal(b, 1)", 2000, "range-end", "'b[2]'")]
    [InlineData("observe 1 ~ normal(b[1] + b[2], 1)", 2000, "no-curvature", "'b[1]', 'b[2]'")]
    [InlineData("observe 1 ~ normal(b[1], 1)", 2000, "no-curvature", "in 'b[2]':")]
    [InlineData("observe [1, 2] ~ normal(b, 0.001)", 5, "precision-not-met", "--steps")]
    public void A_doubtful_maximum_is_reported(string text, int steps, string code, string words)
    {
        var options = new OptimizationOptions([new("b", -9, 9)], Goal.Likelihood) { Steps = steps, Chains = 1 };

        var warnings = TestJobs.Run("input b = [0, 0]\n" + text, options).Warnings;

        Assert.Contains(words, warnings.Single(warning => warning.Code == code).Message);
    }

    [Fact]
    public void A_searched_count_is_told_to_be_rounded()
    {
        var options = new OptimizationOptions([new("n", 1, 9)], Goal.Maximize, "k");

        var failed = Assert.IsType<JobEnd.Failed>(TestJobs.Finish(TestJobs.Prepare("input n = 5; k ~ binomial(n, 0.5)", options)).End);

        Assert.EndsWith("write round(n).", failed.Fault.ToString());
    }

    // The tolerances are about four standard errors of the last step.
    [Theory]
    [InlineData(Censored, 14 / 3.0, 0.12)]
    [InlineData("input x = 1; z[1..4] ~ normal(0, x); observe [3, -4, 1, 2] ~ normal(z, 1)", 2.54951, 0.03)]
    [InlineData("input x = 0.5; for y in [0, 0, 0, 1] { z ~ bernoulli(x); observe y ~ bernoulli(0.1 + 0.8 * z) }", 0.1875, 0.02)]
    public void Em_integrates_the_draws_out(string text, double expected, double tolerance)
    {
        var options = new OptimizationOptions([new("x", 0.01, expected < 1 ? 1 : 20)], Goal.Likelihood) { Steps = 20, Chains = 2 };

        var summary = TestJobs.Run(text, options);

        Assert.Equal("em", summary.Optimum!.Method);
        Assert.Equal(expected, summary.Optimum.Best[0].Value.Elements[0], tolerance);
        Assert.Empty(summary.Warnings);
    }

    [Fact]
    public void Em_warns_when_it_is_still_on_its_way() => Assert.Equal(
        "precision-not-met",
        Assert.Single(TestJobs.Run(Censored, new OptimizationOptions([new("x", 0.5, 20)], Goal.Likelihood) { Steps = 3 }).Warnings).Code);

    [Theory]
    [InlineData("input k; x ~ binomial(k, 0.5); output x", Goal.Maximize)]
    [InlineData("input k; x ~ binomial(k, 0.5); observe 1 ~ normal(x, 1); output x", Goal.Likelihood)]
    internal void A_search_that_gives_a_fraction_for_a_whole_number_says_to_round_it(string text, Goal goal)
    {
        var options = new OptimizationOptions([new("k", 1, 4)], goal, goal == Goal.Likelihood ? null : "x") { Steps = 20, Samples = 100 };

        var end = Assert.IsType<JobEnd.Failed>(TestJobs.Finish(TestJobs.Prepare(text, options)).End);

        Assert.Contains("round(k)", end.Fault.ToString());
    }

    [Theory]
    [InlineData("input x; output y = sqrt(x - 0.5)", "at --set x=0.")]
    [InlineData("input x; output y = x when x > 2", "no value at any point")]
    public void A_search_that_fails_says_where(string text, string words)
    {
        var method = TestJobs.Prepare(text, new OptimizationOptions([new("x", 0, 1)], Goal.Maximize, "y") { Steps = 100 });

        var end = Assert.IsType<JobEnd.Failed>(TestJobs.Finish(method).End);

        Assert.Contains(words, end.Fault.Message);
        Assert.Equal(end.ToString(), TestJobs.Outcome(TestJobs.Finish(method, unitSize: 3)));
    }

    [Theory]
    [InlineData("input xx = 1; output y = xx", "y", "no input 'x'")]
    [InlineData("input x; output yield = x", "yeild", "Did you mean 'yield'?")]
    [InlineData("input x; output y = [x, x]", "y", "Name an element: y[1]")]
    [InlineData("input x; output y = 1", "y", "never reads the input 'x'")]
    [InlineData("input x = [[1]]; output y = sum(x)", "y", "a 1 x 1 matrix")]
    [InlineData("input x; observe 1 ~ normal(x, 1); output y = x", "y", "give --likelihood")]
    [InlineData("input x; output y = x", null, "needs a model with 'observe'")]
    [InlineData("input x; k ~ bernoulli(x); if k { z ~ normal(0, 1); score z }", null, "EM cannot integrate out 'z'")]
    [InlineData("input x; z ~ normal(x, 1); match z to 1", null, "--sampler abc")]
    public void What_cannot_be_searched_is_refused(string text, string? output, string words)
    {
        var options = new OptimizationOptions([new("x", 0, 1)], output is null ? Goal.Likelihood : Goal.Maximize, output);

        Assert.Contains(words, Assert.Throws<ModelException>(() => TestJobs.Prepare(text, options)).Message);
    }

    [Theory]
    [InlineData("input x; z ~ normal(x, 1); output y = cos(9 * z)", "y", 100)]
    [InlineData(Censored, null, 3)]
    [InlineData("input x; observe [1, 4] ~ poisson(x)", null, 100)]
    public void The_bits_depend_on_neither_units_nor_restarts(string text, string? output, int steps)
    {
        var goal = output is null ? Goal.Likelihood : Goal.Maximize;
        var options = new OptimizationOptions([new("x", 0.5, 9)], goal, output) { Steps = steps, Samples = 300, Chains = 3 };

        TestJobs.AssertRepeatable(TestJobs.Prepare(text, options), unitSize: 7);
    }

    [Fact]
    public void A_checkpoint_that_ends_with_an_assessment_is_read_and_assessed_again()
    {
        var options = new OptimizationOptions([new("x", 0, 1)], Goal.Maximize, "y") { Steps = 50, Samples = 100 };
        var method = TestJobs.Prepare("input x; z ~ normal(x, 1); output y = -z^2", options);
        var finished = TestJobs.Finish(method);

        // The flag, and an assessment of no samples, outputs, warnings or curvature.
        byte[] released = [.. finished.Checkpoint()[..^1], 1, .. new byte[8 + 4 + 4 + 1]];

        Assert.Equal(TestJobs.Outcome(finished), TestJobs.Outcome(TestJobs.Finish(method, method.Resume(released))));
    }
}
