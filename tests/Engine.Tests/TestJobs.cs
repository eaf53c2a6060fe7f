using System.Text.Json;
using System.Text.Json.Serialization;
using Ulam.Engine.Estimation;
using Ulam.Engine.Jobs;
using Ulam.Engine.Optimization;
using Ulam.Engine.Simulation;
using Ulam.Language;
using Ulam.Language.Semantics;
using Ulam.Numerics;

namespace Ulam.Engine.Tests;

/// <summary>Runs jobs on the calling thread.</summary>
internal static class TestJobs
{
    private static CancellationToken Cancellation => TestContext.Current.CancellationToken;

    public static Model Bind(string text, long maxSteps = 100_000_000) =>
        ModelSource.Parse("m.ulam", text).Bind(new Dictionary<string, Tensor>(), maxSteps, Cancellation);

    public static JobDefinition Define(string text, MethodOptions options) =>
        new("m.ulam", text, new Dictionary<string, Tensor>(), options);

    public static IMethod Prepare(string text, MethodOptions options) => Prepare(Define(text, options));

    public static IMethod Prepare(JobDefinition job) => job.Method.Prepare(job, Cancellation);

    public static IJobPlan Finish(IMethod method, IJobPlan? plan = null, long unitSize = long.MaxValue)
    {
        plan ??= method.Start();
        using var worker = method.CreateWorker();
        while (plan.NextUnit(unitSize) is { } unit)
        {
            plan.Accept(unit, worker.Compute(unit, Cancellation));
        }

        Assert.NotNull(plan.End);
        return plan;
    }

    /// <summary>With units of all sizes that come back in any order, some twice, and with restarts from checkpoints.</summary>
    public static IJobPlan FinishInDisorder(IMethod method, int seed)
    {
        using var worker = method.CreateWorker();
        var (random, plan, leased) = (new Random(seed), method.Start(), new List<WorkUnit>());
        while (plan.End is null)
        {
            while (random.Next(4) > 0 && plan.NextUnit(1L << random.Next(15)) is { } next)
            {
                leased.Add(next);
            }

            // Units that are out when the plan restarts still arrive, and overlap those of the new plan.
            plan = random.Next(25) == 0 ? method.Resume(plan.Checkpoint()) : plan;
            if (leased.Count > 0 && leased[random.Next(leased.Count)] is var unit)
            {
                plan.Accept(unit, worker.Compute(unit, Cancellation));
                _ = random.Next(5) > 0 && leased.Remove(unit);
            }
        }

        return plan;
    }

    public static string Outcome(IJobPlan plan) => plan.End is JobEnd.Failed failed ? failed.ToString() : plan.End + Json(plan.Summarize());

    public static JobSummary Run(string text, long samples, PrecisionTarget? precision = null) =>
        Run(text, new SimulationOptions(samples, precision));

    public static JobSummary Run(string text, MethodOptions options)
    {
        var plan = Finish(Prepare(text, options));
        Assert.IsType<JobEnd.Completed>(plan.End);
        return plan.Summarize();
    }

    /// <summary>Asserts one result from whole units, and from small ones that come back in reverse, twice, and between restarts.</summary>
    public static void AssertRepeatable(IMethod method, long unitSize)
    {
        var plan = method.Start();
        while (plan.End is null)
        {
            using var worker = method.CreateWorker();
            var units = Enumerable.Range(0, 3).Select(_ => plan.NextUnit(unitSize)).OfType<WorkUnit>().ToArray();
            Assert.NotEmpty(units);
            foreach (var unit in units.Reverse().Concat(units))
            {
                plan.Accept(unit, worker.Compute(unit, Cancellation));
            }

            plan.Summarize();

            // A search's checkpoint holds no assessment, so one that has ended would take its last unit again.
            plan = plan is SearchPlan { End: not null } ? plan : method.Resume(plan.Checkpoint());
        }

        Assert.Equal(Json(Finish(method).Summarize()), Json(plan.Summarize()));
    }

    public static void AssertNear(double expected, OutputSummary output) =>
        Assert.InRange(output.Mean, expected - (4 * output.StandardError), expected + (4 * output.StandardError));

    public static string Json(JobSummary summary) => JsonSerializer.Serialize(summary, Exact);

    private static JsonSerializerOptions Exact { get; } = new()
    {
        IncludeFields = true,
        NumberHandling = JsonNumberHandling.AllowNamedFloatingPointLiterals,
    };
}
