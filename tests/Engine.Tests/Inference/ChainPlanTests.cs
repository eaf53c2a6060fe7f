using Ulam.Engine.Inference;
using Ulam.Engine.Inference.Settings;
using Ulam.Engine.Jobs;
using Ulam.Language.Diagnostics;
using Ulam.Numerics;

namespace Ulam.Engine.Tests.Inference;

public class ChainPlanTests
{
    private const string Mixed = """
        b[1..3] ~ normal(0, 1); z ~ bernoulli(0.3); s ~ gamma(2, 1)
        observe sin(1..20) ~ normal(b[1] + b[2] * (1..20) + z * b[3], s)
        next ~ student_t(4, b[1], s)
        """;

    /// <summary>Its loop outgrows the steps that are written out at first, during warm-up or after it.</summary>
    private const string Growing =
        "n ~ poisson(4); x[1..40] ~ normal(0, 1); for i in 1..n { score 1.8 - x[i]^2 / 100 }; output n; output y = x[2]";

    private static readonly InferenceOptions Short = new() { Chains = 3, Warmup = 60, Draws = 50, Thin = 2 };

    [Theory]
    [InlineData(Mixed, "auto")]
    [InlineData(Mixed, "gibbs")]
    [InlineData(Mixed, "slice")]
    [InlineData(Mixed, "metropolis")]
    [InlineData(Mixed, "independence")]
    [InlineData(Mixed, "importance")]
    [InlineData(Mixed, "tempering")]
    [InlineData(Growing, "auto")]
    [InlineData(Growing, "tempering")]
    [InlineData("x ~ normal(0, 3); observe 4 ~ normal(x^2, 0.1)", "auto")]
    [InlineData("m ~ uniform(-pi, pi); observe [3, -3] ~ von_mises(m, 4)", "auto")]
    [InlineData("k[1..3] ~ poisson(4); score sum(k) == 10 ? 0 : -inf", "auto")]
    [InlineData(
        "n ~ poisson(2) in 1..5; c[1..5] ~ normal(0, 3); t = 0; for k in 1..n { t += exp(-(c[k] - 1)^2) }; score log(t / n)", "auto")]
    [InlineData("x ~ normal(0, 1) in -3..3; y = 0; while y < 4 * x { y += 0.1; score -0.01 * y }", "nuts")]
    public void Segments_crashes_widths_and_extension_change_no_bit(string model, string sampler)
    {
        var options = Short with { Sampler = SamplerKinds.ByName[sampler], Draws = sampler == "importance" ? 3000 : Short.Draws };
        var shorter = TestJobs.Prepare(model, options with { Draws = options.Draws / 3, Width = 2 });
        var plan = FinishWithCrashes(shorter, shorter.Start());
        var longer = TestJobs.Prepare(model, options with { Width = 1 });
        plan = FinishWithCrashes(longer, longer.Resume(plan.Checkpoint(), plan.Pages));
        Assert.Equal(TestJobs.Json(TestJobs.Run(model, options)), TestJobs.Json(plan.Summarize()));
    }

    [Fact]
    public void A_result_so_far_is_that_of_a_shorter_job()
    {
        var method = TestJobs.Prepare(Mixed, Short);
        var plan = method.Start();
        using var worker = method.CreateWorker();
        for (var size = 20; plan.Summarize().Samples == 0 && plan.NextUnit(size++) is { } unit;)
        {
            plan.Accept(unit, worker.Compute(unit, TestContext.Current.CancellationToken));
        }

        Assert.Null(plan.End);
        Assert.Equal(
            TestJobs.Json(TestJobs.Run(Mixed, Short with { Draws = plan.Summarize().Samples / 3 })), TestJobs.Json(plan.Summarize()));
    }

    [Theory]
    [InlineData("nuts")]
    [InlineData("importance")]
    public void A_target_size_stops_the_job_soon_after_it_is_met(string sampler)
    {
        const string Model = "x ~ normal(0, 1); observe 1 ~ normal(x, 1)";
        var options = new InferenceOptions { Sampler = SamplerKinds.ByName[sampler], Draws = 1_000_000, TargetSize = 3000 };
        var plan = TestJobs.Finish(TestJobs.Prepare(Model, options), unitSize: 333);
        Assert.Equal(new JobEnd.Completed("ess"), plan.End);
        Assert.InRange(plan.Summarize().Posterior!.EffectiveSize, 3000, 4500);
        Assert.Equal(TestJobs.Json(TestJobs.Run(Model, options)), TestJobs.Json(plan.Summarize()));
        Assert.Contains(TestJobs.Run(Model, options with { Draws = 300 }).Warnings, warning => warning.Code == "precision-not-met");
    }

    [Fact]
    public void Progress_is_towards_the_target_size_and_not_its_next_test()
    {
        var method = TestJobs.Prepare("x ~ normal(0, 1)", new InferenceOptions { Warmup = 0, Draws = 1_000_000_000, TargetSize = 1e7 });
        var plan = method.Start();
        using var worker = method.CreateWorker();
        // The survey, and then one unit of each chain.
        for (var taken = 0; taken < 5 && plan.NextUnit(long.MaxValue) is { } unit; taken++)
        {
            plan.Accept(unit, worker.Compute(unit, TestContext.Current.CancellationToken));
        }

        Assert.InRange(plan.Progress.Expected, 9e6, 1.2e7);
    }

    [Fact]
    public void Past_the_limit_fewer_draws_are_stored_and_all_still_count()
    {
        const string Model = "x ~ normal(0, 1); observe 1 ~ normal(x, 1); y ~ normal(1e9, 1)";
        var options = new InferenceOptions { Warmup = 100, Draws = 5000 };
        var method = TestJobs.Prepare(Model, options with { StoredNumbers = 8000 });
        var plan = FinishWithCrashes(method, method.Start(), longest: 900);
        Assert.Equal((8, 5000), (plan.Summarize().Posterior!.StoredStep, plan.Pages.Sum(page => page.Values.Length)));
        Assert.Equal(TestJobs.Json(TestJobs.Finish(method).Summarize()), TestJobs.Json(plan.Summarize()));
        foreach (var (all, thinned) in TestJobs.Run(Model, options).Outputs.Zip(plan.Summarize().Outputs))
        {
            Assert.Equal((all.Count, all.Min, all.Max), (thinned.Count, thinned.Min, thinned.Max));
            Assert.Equal(all.Mean, thinned.Mean, all.StandardError / 100);
            Assert.InRange(thinned.StandardError / all.StandardError, 0.75, 1.3);
        }
    }

    [Theory]
    [InlineData("x ~ normal(0, 1)\nif x > 0 { y ~ normal(0, 1); score y }", "auto", "2:16", "Draw the largest array")]
    [InlineData("n ~ poisson(2)\nfor i in 1..n { y ~ normal(0, 1); score y }", "independence", "2:21", "--sampler importance")]
    [InlineData("n ~ poisson(2)\nscore n", "nuts", "1:5", "gibbs")]
    [InlineData("x ~ stable(1.5, 0, 1, 0)\nscore -x^2", "auto", "1:5", "--sampler importance")]
    [InlineData("x ~ flat()\nscore -x^2", "importance", "1:5", "'via'")]
    [InlineData("x ~ flat()\ny ~ normal(0, 1)\nscore y", "auto", "1:5", "proper prior")]
    [InlineData("x[1..300000] ~ normal(0, 1)\nscore x\noutput y = x[1]", "auto", "1:16", "250,000")]
    [InlineData("x ~ normal(0, 1)\nfor i in 1..1e7 { score sin(x * i) }", "auto", "2:1", "on a whole vector")]
    [InlineData("x ~ normal(0, 1)\nobserve [1, 0, 3] ~ lognormal(x, 1)", "auto", "2:1", "in row 2")]
    public void A_model_that_the_sampler_cannot_take_is_refused(string model, string sampler, string place, string words)
    {
        var refusal = Assert.Throws<ModelException>(() => TestJobs.Prepare(model, Short with { Sampler = SamplerKinds.ByName[sampler] }));
        Assert.Contains($"m.ulam:{place}:", refusal.Message);
        Assert.Contains(words, refusal.Message);
    }

    [Theory]
    [InlineData("x ~ uniform(0, 1)\nscore x\nobserve [0.1, 7] ~ uniform(0, x)", "auto", "3:1", "'[0.1, 7][2]', in row 2, is 7")]
    [InlineData("x ~ uniform(0, 1)\nscore x < 0.5 ? 0 : -inf\nscore log(x - 2)", "auto", "3:1", "log density of NaN")]
    [InlineData("x ~ uniform(0, 1)\nscore x < 2 ? -inf : 0", "gibbs", "2:1", "probability 0")]
    [InlineData("x ~ uniform(0, 1)\nobserve 1 ~ normal(0, -x)", "auto", "2:23", "sd must be")]
    [InlineData("x ~ uniform(0, 1)\nscore x < 2 ? -inf : 0", "importance", "2:1", "probability 0")]
    [InlineData("x ~ uniform(0, 1)\nscore x < 2 ? -inf : 0", "independence", "2:1", "probability 0")]
    [InlineData("x ~ uniform(0, 1)\nfor i in 1..9000 { observe 1 ~ normal(0, i == 77 ? -x : x) }", "auto", "2:42", "sd must be")]
    [InlineData("x ~ uniform(0, 1)\ny = (1..9000) == 77\nfor i in 1..9000 { observe 2 * y[i] ~ uniform(0, x) }", "auto", "3:20", "is 2")]
    [InlineData("x ~ uniform(0, 1)\nscore log(product(pdf(normal(x, 1), 1..99)))", "auto", "2:1", "add their logs")]
    [InlineData("x ~ normal(0, 1)\nscore x\noutput y = log(x)", "auto", "3:8", "but it is NaN (draw ")]
    public void A_failure_names_its_statement(string model, string sampler, string place, string words)
    {
        var method = TestJobs.Prepare(model, Short with { Sampler = SamplerKinds.ByName[sampler] });
        var failure = Assert.IsType<JobEnd.Failed>(TestJobs.Finish(method).End).Fault;
        Assert.Equal($"m.ulam:{place}", failure.Location!.ToString());
        Assert.Contains(words, failure.Message + failure.Remedy);
        Assert.Equal(new JobEnd.Failed(failure), FinishWithCrashes(method, method.Start(), crashes: false).End);
    }

    [Fact]
    public void An_endless_loop_fails_the_job()
    {
        var plan = TestJobs.Finish(TestJobs.Prepare("x ~ normal(0, 1); while x < 9 { score 0 }", Short with { Chains = 1 }));
        Assert.Contains("32,768 steps", Assert.IsType<JobEnd.Failed>(plan.End).Fault.Message);
    }

    [Fact]
    public void A_start_that_fits_no_parameter_is_refused() => Assert.Contains(
        "'b' as a vector of 2, but it is a vector of 3",
        Assert.Throws<ModelException>(
            () => TestJobs.Prepare(Mixed, Short with { Start = new Dictionary<string, Tensor> { ["b"] = Tensor.Vector(1, 2) } })).Message);

    /// <summary>
    /// Takes units of random sizes, gives their results back in reverse and twice, and now and then loses all but a checkpoint.
    /// </summary>
    private static IJobPlan FinishWithCrashes(IMethod method, IJobPlan plan, int longest = 25, bool crashes = true)
    {
        var random = new Random(1);
        using var worker = method.CreateWorker();
        while (plan.End is null)
        {
            WorkUnit[] units = [.. Enumerable.Range(0, 3).Select(_ => plan.NextUnit(random.Next(1, longest))).OfType<WorkUnit>()];
            var isLost = crashes && random.Next(3) == 0;
            Assert.NotEmpty(units);
            foreach (var unit in units.Reverse().Skip(isLost ? 1 : 0))
            {
                var result = worker.Compute(unit, TestContext.Current.CancellationToken);
                plan.Accept(unit, result);
                plan.Accept(unit, result);
            }

            plan = isLost ? method.Resume(plan.Checkpoint(), plan.Pages) : plan;
        }

        return plan;
    }
}
