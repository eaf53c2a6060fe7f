using Ulam.Engine.Jobs;
using Ulam.Engine.Resampling;
using Ulam.Language.Diagnostics;

namespace Ulam.Engine.Tests;

public sealed class BootstrapTests
{
    private const string Hours = "input x = [3, 5, 7, 18, 43, 85, 91, 98, 100, 130, 230, 487]\n";

    // The law schools of Efron and Tibshirani (1993).
    private const string Schools = """
        input lsat = [576, 635, 558, 578, 666, 580, 555, 661, 651, 605, 653, 575, 545, 572, 594]
        input gpa = [3.39, 3.30, 2.81, 3.03, 3.44, 3.07, 3.00, 3.43, 3.36, 3.13, 3.12, 2.74, 2.76, 2.88, 2.96]

        """;

    [Fact]
    public void The_mean_has_its_exact_error_and_intervals()
    {
        var options = new BootstrapOptions(400_000) { Studentized = new Dictionary<string, string> { ["m"] = "se" } };

        var summary = TestJobs.Run(Hours + "output m = mean(x); output se = sd(x) / sqrt(12)", options);

        // The ends' standard errors are about 0.08 below and 0.3 above. The studentised ends are from 2e7 resamples in NumPy.
        var (output, (estimate, bias, percentile, basic, normal, bca, studentized)) = (summary.Outputs[0], summary.Outputs[0].Bootstrap!);
        Assert.Equal(1297 / 12.0, estimate, tolerance: 1e-12);
        Assert.Equal(0, bias, tolerance: 4 * 37.65 / Math.Sqrt(400_000));
        Assert.Equal(37.65255, output.StandardError, tolerance: 0.2);
        AssertEnds(56.917, 226.0, bca, 0.4, 1.6);
        AssertEnds(46.833, 191.167, percentile, 0.4, 0.9);
        AssertEnds((2 * estimate) - 191.167, (2 * estimate) - 46.833, basic, 0.9, 0.4);
        AssertEnds(estimate - 73.798, estimate + 73.798, normal, 0.6, 0.6);
        AssertEnds(47.04, 292.0, studentized, 0.7, 2.5);
        Assert.Equal((bca.Lower, bca.Upper), (output.Lower, output.Upper));
        Assert.Equal(["small-sample", "small-sample"], summary.Warnings.Select(warning => warning.Code));
    }

    /// <summary>The data are a law's quantiles, at even steps.</summary>
    [Theory]
    [InlineData("normal(0, 1)", 20, "small-sample")]
    [InlineData("normal(0, 1)", 60, null)]
    [InlineData("exponential(1)", 60, "small-sample")]
    [InlineData("exponential(1)", 200, null)]
    [InlineData("pareto(1, 1.5)", 1000, "heavy-tail")]
    public void Data_that_are_too_few_for_their_skewness_are_warned_of(string law, int rows, string? code)
    {
        var text = $"input x = quantile({law}, ((1..{rows}) - 0.5) / {rows}); output m = mean(x)";

        Assert.Equal(code, TestJobs.Run(text, new BootstrapOptions(2000)).Warnings.SingleOrDefault()?.Code);
    }

    [Fact]
    public void Rows_stay_together_in_vectors_and_matrices()
    {
        var text = Schools + "input m = transpose([lsat, gpa]); output r = correlation(lsat, gpa); output s = correlation(m[, 1], gpa)";

        var outputs = TestJobs.Run(text, new BootstrapOptions(200_000)).Outputs;

        // From SciPy with 4e6 resamples.
        AssertEnds(0.333, 0.9418, outputs[0].Bootstrap!.Bca, 0.012, 0.002);
        Assert.Equal(outputs[0].Bootstrap, outputs[1].Bootstrap);
    }

    [Fact]
    public void An_input_that_is_not_named_stays_or_follows_its_default()
    {
        var text = Schools + "input twice = 2 * lsat; output a = sum(gpa); output b = sum(twice) - 2 * sum(lsat)";

        var summary = TestJobs.Run(text, new BootstrapOptions(1000) { Resampled = ["lsat"] });

        Assert.All(summary.Outputs, output => Assert.Equal(0, output.StandardError));
        Assert.Equal(["b"], summary.Warnings.Select(warning => warning.Output));
    }

    [Fact]
    public void Blocks_are_runs_of_neighbours_from_any_start()
    {
        const string Text = "input x = 1..10; output m = mean(x[1..8]); output run = x[4] - x[1] + x[10] - x[9]";

        var outputs = TestJobs.Run(Text, new BootstrapOptions(100_000) { Block = 4 }).Outputs;

        // Two starts, each even on 1..7 and so of variance 4.
        Assert.Equal((2.5, 8.5, 4, 4), (outputs[0].Min, outputs[0].Max, outputs[1].Min, outputs[1].Max));
        Assert.Equal(2, outputs[0].Variance, tolerance: 4 * 2 * Math.Sqrt(1.4 / 100_000));
    }

    [Theory]
    [InlineData(300, "mean(x)", 1e-9)]
    [InlineData(300, "sum(x[1..300]) / 300", 1e-9)]
    [InlineData(6000, "mean(x)", 4 * 0.4 / 666)]
    public void The_jackknife_gives_the_acceleration_of_a_mean(int rows, string statistic, double tolerance)
    {
        var job = TestJobs.Define($"input x = (1..{rows})^20; output m = {statistic}", new BootstrapOptions(1));
        var whole = TestJobs.Bind(job.ModelText);
        var gaps = whole.Inputs[0].Value.Elements is var x && x.Average() is var mean
            ? x.Select(value => (value / mean) - 1).ToArray()
            : [];

        var moments = new Jackknife(new ResampledTable(job, job.ParseModel(), whole, []), 1)
            .Run(Execution.OutputColumn.Of(whole), TestContext.Current.CancellationToken);

        var expected = gaps.Sum(gap => gap * gap * gap) / 6 / Math.Pow(gaps.Sum(gap => gap * gap), 1.5);
        Assert.Equal(expected, new Statistic("m", 0, moments[0], false, null).Acceleration, tolerance);
    }

    [Theory]
    [InlineData("input x = [0.1, 0.1, 0.1]; output y = mean(x)", "the same in every resample")]
    [InlineData("input x = [1, 2, 2, 2, 2, 2, 3]; output y = median(x)", "leaving out a row never changes it")]
    [InlineData("input x = 1..40; s = sort(x); output y = sum(s[2..len(x)] == s[1..len(x) - 1])", "on one side of the estimate")]
    public void An_undefined_interval_is_warned_of(string text, string cause)
    {
        var summary = TestJobs.Run(text, new BootstrapOptions(2000));

        Assert.Equal("degenerate-bootstrap", Assert.Single(summary.Warnings).Code);
        Assert.Contains(cause, summary.Warnings[0].Message);
        Assert.True(double.IsNaN(summary.Outputs[0].Lower) && double.IsFinite(summary.Outputs[0].Bootstrap!.Percentile.Lower));
    }

    [Theory]
    [InlineData("input k = 1; output y = k", 1, "no vector or matrix")]
    [InlineData("input a = [1, 2]; input b = [1, 2, 3]; output y = 1", 1, "'a' has 2 rows and 'b' has 3")]
    [InlineData("input a = [1]; output y = 1", 1, "at least 2 rows")]
    [InlineData("input a = [1, 2]; output y = 1", 2, "less than the 2 rows")]
    [InlineData("input a = [1, 2]; z ~ normal(0, 1); output y = z", 1, "cannot draw")]
    [InlineData("input a = [1, 2]; output y = zeros(a[1])", 1, "m.ulam:1:36")]
    [InlineData("input a = [1, 2]; fn f(x) { return a[1] }; output y = pdf(density(f, 0, 1), 0.5)", 1, "resampled or searched")]
    public void What_cannot_be_bootstrapped_is_refused(string text, int block, string words) =>
        Assert.Contains(
            words, Assert.Throws<ModelException>(() => TestJobs.Prepare(text, new BootstrapOptions(1) { Block = block })).Message);

    [Fact]
    public void A_resample_without_a_value_fails_the_job_unless_a_condition_leaves_it_out()
    {
        const string Text = "input x = [1, 2, 3]; output y = 1 / sd(x)";

        var end = TestJobs.Finish(TestJobs.Prepare(Text, new BootstrapOptions(1000))).End;
        var kept = TestJobs.Run(Text + " when sd(x) > 0", new BootstrapOptions(9000)).Outputs[0].Count;

        Assert.Contains("(resample ", Assert.IsType<JobEnd.Failed>(end).Fault.Message);
        Assert.Equal(8000, kept, tolerance: 4 * 30.0);
    }

    [Fact]
    public void The_bits_depend_on_neither_units_nor_restarts() =>
        TestJobs.AssertRepeatable(
            TestJobs.Prepare(Hours + "output m = [mean(x), median(x)]", new BootstrapOptions(40_001)), unitSize: 2048);

    private static void AssertEnds(double lower, double upper, Bounds interval, double belowTolerance, double aboveTolerance)
    {
        Assert.Equal(lower, interval.Lower, belowTolerance);
        Assert.Equal(upper, interval.Upper, aboveTolerance);
    }
}
