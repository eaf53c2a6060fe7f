using CsCheck;
using Ulam.Engine.Estimation;
using Ulam.Engine.Execution;
using Ulam.Engine.Experiments;
using Ulam.Engine.Jobs;
using Ulam.Engine.Simulation;
using Ulam.Language.Diagnostics;
using Ulam.Numerics.Designs;

namespace Ulam.Engine.Tests;

public class ReductionTests
{
    private const string Asian = """
        input strike = 50
        input steps = 16
        dw ~ brownian(steps, 1)
        path = 50 * exp(cumsum(0.005 / steps + 0.3 * dw))
        output price = exp(-0.05) * max(mean(path) - strike, 0)
        """;

    private const string Euler = """
        input steps = 1
        dw ~ brownian(steps, 1)
        s = 100
        for k in 1..steps { s += s * (0.05 / steps + 0.2 * dw[k]) }
        output price = exp(-0.05) * max(s - 100, 0)
        """;

    private const string Mixed = """
        input shift = 0
        n ~ poisson(2)
        total = shift
        for k in 1..n { size ~ gamma(2, 1); total += size }
        m[1..2, 1..2] ~ normal(0, 1) in -1..2
        control n expect 2
        output total
        output big = total when m[1, 2] > 0
        output rate = total per 1 + n
        """;

    private static readonly Dictionary<string, ReductionOptions> Methods = new()
    {
        ["random"] = new(),
        ["antithetic"] = new() { Design = Design.Antithetic },
        ["lhs"] = new() { Design = Design.LatinHypercube },
        ["sobol"] = new() { Design = Design.Sobol },
        ["stratified"] = new() { Design = Design.Stratified, Strata = 10 },
        ["optimal"] = new() { Design = Design.Stratified, Strata = 10, Allocates = true },
        ["tilt"] = new() { Tilt = "y" },
        ["tilted strata"] = new() { Tilt = "y", Design = Design.Stratified, Strata = 10, Allocates = true },
        ["tilted sobol"] = new() { Tilt = "y", Design = Design.Sobol },
    };

    public static TheoryData<string> MethodNames => [.. Methods.Keys];

    [Theory]
    [MemberData(nameof(MethodNames))]
    public void Nineteen_intervals_in_twenty_cover_under_a_design(string method) =>
        AssertCoverage(
            "u[1..2] ~ uniform(0, 1)\noutput y = exp(u[1] * u[2])", 1.3179021514544038, new(2048) { Reduction = Methods[method] });

    [Fact]
    public void Sobol_intervals_cover_where_one_tail_holds_the_error() =>
        AssertCoverage("z ~ normal(0, 1)\noutput y = exp(0.6 * z)", Math.Exp(0.18), new(4096) { Reduction = Methods["sobol"] });

    [Theory]
    [InlineData("u ~ uniform(0, 1)\ncontrol [u, 2 * u, u^2] expect [0.5, 1, 1 / 3]\noutput y = exp(u)", 1.718281828459045)]
    [InlineData("z[1..2] ~ normal(0, 1)\nstratify z[1] ~ normal(0, 1)\noutput y = tanh(3 * z[1]) + z[2]^2 / 4", 0.25)]
    [InlineData("n ~ poisson(3)\nz ~ normal(n, 1)\nstratify n ~ poisson(3)\ncontrol z - n expect 0\noutput y = z^2", 13)]
    [InlineData("x ~ normal(0, 1) via normal(4, 1)\noutput y = x > 4", 3.1671241833119857e-5)]
    [InlineData("x ~ normal(4, 1)\nscore 8 - 4 * x\noutput y = x when x > 4", 4.225607144489471)]
    public void Nineteen_intervals_in_twenty_cover_under_a_statement(string text, double truth) => AssertCoverage(text, truth, new(2048));

    [Theory]
    [InlineData("lhs", "")]
    [InlineData("sobol", "")]
    [InlineData("stratified", "")]
    [InlineData("optimal", "")]
    [InlineData("random", "stratify u ~ uniform(0, 1)")]
    public void A_jump_inside_one_cell_is_not_taken_for_certain(string method, string statement)
    {
        var text = $"u ~ uniform(0, 1)\n{statement}\noutput y = 3 * (u < 0.05 + 0.9 * ((1..400) * 0.618034 % 1))";
        var reduction = Methods[method] with { Strata = statement == "" ? 400 : 200 };
        var outputs = TestJobs.Run(text, new SimulationOptions(4096) { Reduction = reduction }).Outputs;
        var truths = Enumerable.Range(1, 400).Select(k => 3 * (0.05 + (0.9 * (k * 0.618034 % 1))));
        Assert.All(outputs, output => Assert.InRange(output.StandardError, 1e-6, 0.004));
        Assert.InRange(outputs.Zip(truths).Count(pair => pair.First.Lower <= pair.Second && pair.Second <= pair.First.Upper), 365, 400);
    }

    [Theory]
    [MemberData(nameof(MethodNames))]
    public void A_proposal_outside_the_law_counts_as_nothing_and_meets_no_fault(string method)
    {
        const string Text = """
            a ~ uniform(1, 2)
            s[1..2] ~ uniform(0, a) via normal(0.7, 1)
            k ~ binomial(1, 0.5) via poisson(1)
            z ~ normal(0, s[k + 1])
            output y = abs(z)
            """;
        var output = TestJobs.Run(Text, new SimulationOptions(40_000) { Reduction = Methods[method] }).Outputs[0];
        Assert.Equal(0.75 * Math.Sqrt(2 / Math.PI), output.Mean, 4.5 * output.StandardError);
    }

    [Fact]
    public void A_difference_that_never_shows_has_no_one_sided_interval()
    {
        var options = new SimulationOptions(1000) { Reduction = new() { Sweep = [new("k", [7, 8])] } };
        var differences = TestJobs.Run("input k = 1\nz ~ normal(0, 1)\noutput z\noutput p = z > k", options).Sweep![1].Differences;
        Assert.Equal((0, 0), (differences[0].Lower, differences[0].Upper));
        Assert.Equal(-differences[1].Upper, differences[1].Lower);
        Assert.InRange(differences[1].Upper, 0.003, 0.004);
    }

    [Fact]
    public void Nineteen_intervals_in_twenty_cover_an_extrapolation() => AssertCoverage(
        "input steps = 1\ndw ~ brownian(steps, 1)\noutput y = product(1.0 + 0.5 / steps + 0.3 * dw)",
        (2 * 1.25 * 1.25) - 1.5,
        new(1024) { Reduction = new() { Extrapolate = "steps" } });

    [Fact]
    public void Levels_reach_their_root_mean_square_error_and_cover()
    {
        var options = new SimulationOptions(
            long.MaxValue / 4, new PrecisionTarget(0.06, false))
        { Reduction = new() { Multilevel = "steps" } };
        var estimates = Repeat(Euler, options, 60);
        Assert.InRange(
            Math.Sqrt(estimates.Average(output => Math.Pow(output.Mean - 10.450584, 2))), 0.02, 0.06 * (1 + (4 / Math.Sqrt(120))));
        Assert.InRange(estimates.Count(output => output.Lower <= 10.450584 && 10.450584 <= output.Upper), 53, 60);
    }

    [Theory]
    [MemberData(nameof(MethodNames))]
    public void Every_kind_of_output_and_draw_stays_unbiased(string method)
    {
        var reduction = Methods[method] with { Tilt = Methods[method].Tilt is null ? null : "total" };
        var outputs = TestJobs.Run(Mixed, new SimulationOptions(40_000) { Reduction = reduction }).Outputs;
        Assert.All(outputs.Zip([4, 4, 4.0 / 3]), pair => Assert.Equal(pair.Second, pair.First.Mean, 4.5 * pair.First.StandardError));
        Assert.Equal(12, outputs[0].Variance, 1.5);
    }

    [Theory]
    [MemberData(nameof(MethodNames))]
    public void A_schemes_model_gives_the_interpreters_bits(string method)
    {
        var options = new SimulationOptions(1) { Reduction = Methods[method] };
        var job = TestJobs.Define($"{Mixed}\ndw ~ brownian(5, 2)\noutput dw", options);
        var tuning = Tuning.Neutral(options.Reduction) is var neutral && neutral.Tilt is null
            ? neutral
            : neutral with { Tilt = new([new([0.5, 0, -1]), new([0, 1, 0], 1.5), ScoreComponent.Standard(3)], [0.5, 0.3, 0.2]) };
        var model = new ExperimentBinder(job, options, job.ParseModel()).Bind(tuning, TestContext.Current.CancellationToken).Models[0][^1];
        Assert.False(Oracle.AssertAgrees(model, 1024, 300, new BlockLayout(8, 256), new BlockLayout(2, 8)));
    }

    [Theory]
    [InlineData("sobol", null)]
    [InlineData("lhs", null)]
    [InlineData("antithetic", null)]
    [InlineData("tilted strata", null)]
    [InlineData("random", "steps")]
    public void No_order_of_units_and_no_restart_changes_a_bit(string name, string? multilevel)
    {
        var reduction = Methods[name] with { Tilt = Methods[name].Tilt is null ? null : "price", Multilevel = multilevel };
        var target = new PrecisionTarget(multilevel is null ? 0.03 : 0.15, false);
        var method = TestJobs.Prepare(
            Euler, new SimulationOptions(60_000, target) { Reduction = reduction, Quantiles = multilevel is null ? [0.9] : [] });
        var expected = TestJobs.Outcome(TestJobs.Finish(method));
        Gen.Int.Uniform.Check(seed => Assert.Equal(expected, TestJobs.Outcome(TestJobs.FinishInDisorder(method, seed))), cases: 5);
    }

    [Fact]
    public void No_order_of_units_changes_a_bit_of_a_mixture()
    {
        var options = new SimulationOptions(20_000) { Reduction = Methods["tilted strata"] };
        var method = TestJobs.Prepare("z[1..3] ~ normal(0, 1)\noutput y = any(abs(z) > 4)", options);
        Assert.Equal(TestJobs.Outcome(TestJobs.Finish(method)), TestJobs.Outcome(TestJobs.FinishInDisorder(method, seed: 1)));
    }

    [Theory]
    [InlineData("antithetic", 1001, 1002)]
    [InlineData("stratified", 1001, 1020)]
    [InlineData("lhs", 100_000, 106_496)]
    [InlineData("sobol", 5000, 8192)]
    public void A_count_is_rounded_up_and_can_be_extended(string method, long requested, long rounded)
    {
        IMethod Prepare(long samples) =>
            TestJobs.Prepare("u ~ uniform(0, 1)", new SimulationOptions(samples) { Reduction = Methods[method] });
        var plan = TestJobs.Finish(Prepare(requested));
        Assert.Equal((rounded, requested), (plan.Summarize().Samples, plan.Summarize().RequestedSamples));
        var longer = Prepare(3 * requested);
        Assert.Equal(
            TestJobs.Outcome(TestJobs.Finish(longer)), TestJobs.Outcome(TestJobs.Finish(longer, longer.Resume(plan.Checkpoint()))));
    }

    [Theory]
    [InlineData("z ~ normal(0, 1)\noutput y = z > 30", 4.906713927148187e-198)]
    [InlineData("x[1..6] ~ uniform(0, 1)\nhit = sum(x) > 5.8\noutput y = hit", 8.888888888888889e-8)]
    [InlineData("z[1..2] ~ normal(0, 1)\noutput y = z[1] > 4 and z[2] < -5", 9.078606446e-12)]
    [InlineData("z ~ normal(0, 1)\nholds = z < 6\noutput y = not holds", 9.865876450376946e-10)]
    [InlineData("z ~ normal(0, 1)\noutput y = z - 5 when z > 5", 0.1865039671258)]
    [InlineData("z ~ normal(0, 1)\noutput y = 2 * max(z - 6, 0)", 3.1271395919419e-10)]
    [InlineData("y = 0\ns = 0\nfor k in 1..4 { z ~ normal(0, 1); s += z; if k == 4 { if s > 12 { y = 1 } } }\noutput y",
        9.865876450376946e-10)]
    public void A_tilt_finds_a_rare_event(string text, double truth)
    {
        var summary = TestJobs.Run(text, new SimulationOptions(100_000) { Reduction = Methods["tilt"] });
        TestJobs.AssertNear(truth, summary.Outputs[0]);
        Assert.InRange(summary.Outputs[0].StandardError / truth, 1e-4, 0.03);
        Assert.Empty(summary.Warnings);
    }

    [Theory]
    [InlineData("z ~ normal(0, 1)\noutput y = z > 3 or z < -3.2", 0.0013498980316301 + 0.0006871379379159)]
    [InlineData("down[1..4] ~ bernoulli(0.01)\noutput y = (down[1] and down[2]) or (down[3] and down[4])", 2e-4 - 1e-8)]
    [InlineData("z[1..2] ~ normal(0, 1)\noutput y = 50 * z[1] > 235 or z[2] / 500 > 0.012", 1.30179404e-6)]
    [InlineData("z[1..2] ~ normal(0, 1)\noutput y = min(235 - 50 * z[1], 12000 - 2000 * z[2]) < 0", 1.30179404e-6)]
    [InlineData("z ~ normal(0, 1)\noutput y = abs(z) > 5", 5.733031438e-7)]
    [InlineData("z[1..10] ~ normal(0, 1)\noutput y = any(z > 4.5 + 0.1 * (1..10))", 5.352096759e-6)]
    public void A_tilt_finds_every_side_of_an_event(string text, double truth)
    {
        var summary = TestJobs.Run(text, new SimulationOptions(200_000) { Reduction = Methods["tilt"] });
        TestJobs.AssertNear(truth, summary.Outputs[0]);
        Assert.InRange(summary.Outputs[0].StandardError / truth, 1e-4, 0.03);
        Assert.Empty(summary.Warnings);
    }

    [Fact]
    public void A_rare_output_that_the_tilt_does_not_serve_is_warned_of()
    {
        const string Text = "z[1..2] ~ normal(0, 1)\noutput y = z[1] > 5\noutput either = z[1] > 5 or z[2] > 5";
        var warning = Assert.Single(TestJobs.Run(Text, new SimulationOptions(100_000) { Reduction = Methods["tilt"] }).Warnings);
        Assert.Equal(("degenerate-weights", "either"), (warning.Code, warning.Output));
        Assert.Contains("--tilt either", warning.Message);
    }

    [Fact]
    public void Strata_along_a_fitted_shift_match_the_textbooks_gain()
    {
        var reduction = new ReductionOptions { Tilt = "price", Design = Design.Stratified };
        var output = TestJobs.Run(Asian, new SimulationOptions(200_000) { Reduction = reduction }).Outputs[0];
        TestJobs.AssertNear(4.171140, output);
        Assert.InRange(output.VarianceRatio, 700, 1500);
    }

    [Fact]
    public void Weighted_samples_describe_the_models_own_law()
    {
        var options = new SimulationOptions(200_000) { Quantiles = [1 - 1e-6] };
        var outputs = TestJobs.Run("x ~ exponential(1) via exponential(0.1)\noutput x\noutput hit = x > 20", options).Outputs;
        var quantile = outputs[0].Quantiles[0];
        Assert.Equal(Math.Log(1e6), quantile.Value, quantile.Upper - quantile.Lower);
        Assert.Equal(Math.Log(1e6) + 1, quantile.TailMean, quantile.TailMeanUpper - quantile.TailMeanLower);
        Assert.InRange(quantile.Upper - quantile.Lower, 0.01, 0.1);
        Assert.Equal((1, 1), (Math.Round(outputs[0].Variance, 1), Math.Round(outputs[1].Variance / Math.Exp(-20), 1)));
    }

    [Fact]
    public void A_quantile_that_the_weights_do_not_reach_is_undefined()
    {
        var summary = TestJobs.Run("x ~ normal(0, 1) via normal(0, 1) in 3..inf", new SimulationOptions(1000) { Quantiles = [0.5] });
        Assert.Equal((double.NaN, "few-events"), (summary.Outputs[0].Quantiles[0].Value, summary.Warnings[0].Code));
    }

    [Fact]
    public void A_sample_without_weight_may_have_any_output() =>
        TestJobs.AssertNear(2.0 / 3, TestJobs.Run("x ~ uniform(0, 1) via normal(0.5, 1)\noutput y = sqrt(x)", 50_000).Outputs[0]);

    [Theory]
    [InlineData("x ~ normal(0, 1) via normal(0, 0.3)\noutput y = x^2", "degenerate-weights")]
    [InlineData("x[1..40] ~ normal(0, 1) via normal(1, 1)\noutput y = 1", "degenerate-weights")]
    [InlineData("u ~ uniform(0, 1)\ncontrol u expect 0.51\noutput y = exp(u)", "control-mismatch")]
    [InlineData("u ~ uniform(0, 1)\nstratify u ~ uniform(0, 1.1)\noutput y = exp(u)", "control-mismatch")]
    public void What_goes_wrong_is_warned_of(string text, string code) =>
        Assert.Contains(code, TestJobs.Run(text, 100_000).Warnings.Select(warning => warning.Code));

    [Fact]
    public void Empty_strata_are_safe() =>
        TestJobs.AssertNear(0.5, TestJobs.Run("u ~ uniform(0, 1)\nstratify u ~ uniform(0, 1)\noutput u", 60).Outputs[0]);

    [Fact]
    public void A_sweeps_points_are_plain_runs_and_its_differences_are_paired()
    {
        var sweep = new ReductionOptions { Sweep = [new("strike", [50, 50.01]), new("steps", [16])] };
        var points = TestJobs.Run(Asian, new SimulationOptions(50_000) { Reduction = sweep }).Sweep;
        Assert.Equal(TestJobs.Run(Asian, 50_000).Outputs[0].Mean, points[0].Outputs[0].Mean);
        Assert.Equal((0, 0), (points[0].Differences[0].Mean, points[0].Differences[0].StandardError));
        Assert.Equal(points[1].Outputs[0].Mean - points[0].Outputs[0].Mean, points[1].Differences[0].Mean, 1e-12);
        Assert.InRange(points[1].Differences[0].StandardError, 1e-5, 3e-5);
    }

    [Fact]
    public void What_is_not_sound_is_refused_with_the_reason()
    {
        (string Text, ReductionOptions Options, string Words)[] refusals =
        [
            (Asian, new() { Tilt = "prize" }, "Did you mean 'price'?"),
            (Asian, new() { Allocates = true }, "--design stratified"),
            (Asian, new() { Multilevel = "steps" }, "--precision"),
            (Asian, new() { Extrapolate = "strike" }, "brownian(strike"),
            (Asian, new() { Extrapolate = "step" }, "Did you mean 'steps'?"),
            (Asian, new() { Sweep = [new("strik", [1])] }, "Did you mean 'strike'?"),
            ("input n = 1\nx[1..n] ~ normal(0, 1)", new() { Sweep = [new("n", [1, 2])] }, "shapes change"),
            ("z ~ normal(0, 1)\nstratify z ~ normal(0, 1)", Methods["sobol"], "independent samples"),
            ("input s = 1\nz ~ normal(0, s)", new() { Sweep = [new("s", [1, -2])] }, "(at s = -2)"),
            ("z ~ normal(0, 1)\ncontrol z expect z", new(), "follow from the inputs"),
            ("z ~ normal(0, 1)\nobserve 1 ~ normal(z, 1)", new(), "ulam infer"),
        ];
        Assert.All(refusals, refusal => Assert.Contains(
            refusal.Words, Assert.Throws<ModelException>(
                () => TestJobs.Prepare(refusal.Text, new SimulationOptions(1) { Reduction = refusal.Options })).Message));
    }

    [Theory]
    [InlineData("tilt", "of the pilot")]
    [InlineData("sobol", "(sample ")]
    public void A_fault_fails_the_job(string method, string words)
    {
        var plan = TestJobs.Finish(
            TestJobs.Prepare("z ~ normal(2, 1)\noutput y = sqrt(z)", new SimulationOptions(9000) { Reduction = Methods[method] }));
        Assert.Contains(words, Assert.IsType<JobEnd.Failed>(plan.End).Fault.Message);
    }

    private static OutputSummary[] Repeat(string text, SimulationOptions options, int seeds) =>
    [
        .. Enumerable.Range(1, seeds).Select(seed =>
            TestJobs.Finish(TestJobs.Prepare(TestJobs.Define(text, options) with { Seed = (ulong)seed })).Summarize().Outputs[0]),
    ];

    /// <summary>A point set's error has a floor, so it may cover more often, but must not be far greater than the true error.</summary>
    private static void AssertCoverage(string text, double truth, SimulationOptions options)
    {
        const int Seeds = 400;
        var (estimates, noise) = (Repeat(text, options, Seeds), 3.5 * Math.Sqrt(0.95 * 0.05 / Seeds));
        var covered = (double)estimates.Count(output => output.Lower <= truth && truth <= output.Upper) / Seeds;
        var trueError = Math.Sqrt(estimates.Average(output => Math.Pow(output.Mean - truth, 2)));
        Assert.InRange(covered, 0.95 - noise, options.Reduction.Design == Design.Sobol ? 1 : 0.95 + noise);
        Assert.InRange(estimates.Average(output => output.StandardError) / trueError, 0.8, 2.5);
    }
}
