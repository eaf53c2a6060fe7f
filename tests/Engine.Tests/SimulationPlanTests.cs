using CsCheck;
using Ulam.Engine.Estimation;
using Ulam.Engine.Execution;
using Ulam.Engine.Simulation;

namespace Ulam.Engine.Tests;

public class SimulationPlanTests
{
    private const string Model = "x[1..2] ~ exponential(1)\noutput x\noutput big = x[1] when x[2] > 1\noutput ratio = x[1] per x[1] + x[2]";

    private static CancellationToken Cancellation => TestContext.Current.CancellationToken;

    [Theory]
    [InlineData(Model, 0)]
    [InlineData(Model, 0.02)]
    [InlineData("z ~ normal(3.9, 1)\noutput y = sqrt(z)", 0)]
    public void No_order_size_duplicate_or_restart_changes_a_bit(string text, double precision)
    {
        var method = TestJobs.Prepare(text, new SimulationOptions(70_001, precision > 0 ? new PrecisionTarget(precision, false) : null));
        var expected = TestJobs.Outcome(TestJobs.Finish(method));
        Gen.Int.Uniform.Check(seed => Assert.Equal(expected, TestJobs.Outcome(TestJobs.FinishInDisorder(method, seed))), cases: 40);
    }

    [Theory]
    [InlineData(8, 1024)]
    [InlineData(4, 256)]
    [InlineData(2, 64)]
    [InlineData(1, 8)]
    public void No_width_or_block_size_changes_a_bit(int width, int lanes)
    {
        var options = new SimulationOptions(5003);
        var method = new SimulationMethod(
            TestJobs.Define(Model, options), options, TestJobs.Bind(Model))
        { Layout = new BlockLayout(width, lanes) };
        Assert.Equal(TestJobs.Json(TestJobs.Run(Model, options)), TestJobs.Json(TestJobs.Finish(method).Summarize()));
    }

    [Fact]
    public void A_longer_job_goes_on_from_a_shorter_ones_checkpoint()
    {
        var checkpoint = TestJobs.Finish(TestJobs.Prepare(Model, new SimulationOptions(10_001))).Checkpoint();
        var longer = TestJobs.Prepare(Model, new SimulationOptions(33_333));
        var resumed = longer.Resume(checkpoint);
        Assert.Equal(9984, resumed.Progress.Done);
        Assert.Equal(TestJobs.Outcome(TestJobs.Finish(longer)), TestJobs.Outcome(TestJobs.Finish(longer, resumed)));
    }

    [Fact]
    public void A_result_so_far_equals_a_whole_job_of_its_length()
    {
        var method = TestJobs.Prepare(Model, new SimulationOptions(SimulationOptions.MaxSamples));
        var plan = method.Start();
        using var worker = method.CreateWorker();
        foreach (var unit in Enumerable.Range(0, 9).Select(_ => plan.NextUnit(1024)!.Value).Where((_, i) => i != 7))
        {
            plan.Accept(unit, worker.Compute(unit, Cancellation));
        }

        Assert.Equal(TestJobs.Json(TestJobs.Run(Model, 7 * 1024)), TestJobs.Json(plan.Summarize()));
    }

    [Fact]
    public void A_damaged_checkpoint_is_refused()
    {
        var method = TestJobs.Prepare(Model, new SimulationOptions(1000));
        var checkpoint = TestJobs.Finish(method).Checkpoint();
        Assert.Throws<InvalidDataException>(() => method.Resume(checkpoint[..^1]));
        Assert.Throws<InvalidDataException>(() => method.Resume([99, .. checkpoint[1..]]));
    }
}
