using CsCheck;
using Ulam.Engine.Execution;
using Ulam.Engine.Jobs;
using Ulam.Engine.Replays;
using Ulam.Engine.Simulation;
using Ulam.Language.Diagnostics;
using Ulam.Numerics.Generators;

namespace Ulam.Engine.Tests;

public class BlockExecutorTests
{
    private static readonly BlockLayout[] Layouts = [new(8, 256), new(4, 64), new(2, 512), new(1, 8)];

    [Fact]
    public void Generated_programs_give_the_interpreters_bits_and_faults()
    {
        int whole = 0, faulty = 0;
        Gen.Int.Uniform.Check(
            seed =>
            {
                try
                {
                    var model = TestJobs.Bind(new ProgramGenerator(seed).Write(), maxSteps: seed % 4 == 0 ? 25 : 1_000_000);
                    var layouts = Oracle.WithKernelsAtOneOf(Layouts, turn: seed >>> 2);
                    _ = Oracle.AssertAgrees(model, 1L << 33, 270, layouts) ? faulty++ : whole++;
                }
                catch (ModelException refusal) when (refusal.IsFault || refusal.Message.Contains("but it is"))
                {
                    // The fault is in every sample, so there is nothing to compare.
                }
            },
            cases: 250,
            print: seed => new ProgramGenerator(seed).Write());
        Assert.InRange(whole, 150, 245);
        Assert.InRange(faulty, 10, 150);
    }

    [Theory]
    [InlineData("Mrg32k3a")]
    [InlineData("Mcg128")]
    public void Other_generators_keep_their_substreams_when_lanes_diverge_and_are_packed(string generator)
    {
        var model = TestJobs.Bind("""
            total = 0
            u ~ uniform(0, 1)
            while u > 0.02 {
              if u < 0.5 { k ~ poisson(50 * u); total += k }
              u ~ uniform(0, 1)
            }
            z ~ normal(total, 1)
            output z
            """);
        Assert.False(Oracle.AssertAgrees(model, Enum.Parse<GeneratorKind>(generator).Create(9), 999_999_999_999_000, 700, Layouts));
    }

    [Theory]
    [InlineData("LOOP")]
    [InlineData("LOOP\nz ~ normal(0, 1)\ntotal += z")]
    [InlineData("for year in 1..3 { LOOP }")]
    [InlineData("if n > 20 { LOOP } else { LOOP }")]
    public void Packed_lanes_get_their_streams_back_wherever_a_draw_follows(string body)
    {
        var loop = "for k in 3..n { x ~ lognormal(0, 1); total += x }";
        var model = TestJobs.Bind($"n ~ poisson(20)\ntotal = 0\n{body.Replace("LOOP", loop)}\noutput total");
        Assert.False(Oracle.AssertAgrees(model, (1L << 32) - 300, 1024, Layouts));
    }

    [Theory]
    [InlineData("z ~ normal(0, 1)\ns ~ normal(0, 3.2 + z)\noutput s", "m.ulam:2:15",
        "normal's sd must be finite and not negative, but it is -")]
    [InlineData("z[1..2] ~ normal(3.5, 1)\noutput root = sqrt(z)", "m.ulam:2:8", "the output 'root[")]
    [InlineData("k ~ poisson(1)\noutput y = [1, 2, 3, 4, 5, 6][k + 1]", "m.ulam:2:31", "from 1 to 6, but it is 7")]
    [InlineData("u ~ uniform(0, 1)\nwhile u < 0.001 {\n for i in 1..3 { z ~ normal(0, 1) } }\noutput u", "m.ulam:2:1", "--max-steps")]
    public void A_fault_names_its_place_its_value_and_the_lowest_sample(string text, string place, string words)
    {
        var job = TestJobs.Define(text, new SimulationOptions(1_000_000)) with { MaxSteps = 10_000 };
        var fault = Assert.IsType<JobEnd.Failed>(TestJobs.Finish(TestJobs.Prepare(job)).End).Fault.ToString();
        var model = TestJobs.Bind(text, job.MaxSteps);
        var lowest = Enumerable.Range(0, 100_000)
            .First(sample => Replay.Run(model, new Philox(1), sample, TestContext.Current.CancellationToken).Fault is not null);
        Assert.StartsWith(place, fault);
        Assert.Contains(words, fault);
        Assert.Contains($"(sample {lowest})", fault);
    }

    [Theory]
    [InlineData(65)]
    [InlineData(127)]
    [InlineData(128)]
    public void A_search_in_every_lane_counts_what_comparisons_count(int length)
    {
        var text = $$"""
            x[1..{{length}}] ~ poisson(40)
            r = rank(x)
            wrong = 0
            for i in 1..len(x) { wrong += r[i] != (sum(x < x[i]) + sum(x <= x[i]) + 1) / 2 }
            output wrong
            """;
        Assert.Equal(0, TestJobs.Run(text, 300).Outputs[0].Max);
        Assert.False(Oracle.AssertAgrees(TestJobs.Bind(text), 0, 9, Layouts));
    }

    [Fact]
    public void A_sample_may_take_exactly_its_limit_of_steps()
    {
        const string Text = "n ~ poisson(3)\nfor i in 1..min(n, 5) { for j in 1..2 { z ~ normal(0, 1) } }\noutput n";
        Assert.False(Oracle.AssertAgrees(TestJobs.Bind(Text, maxSteps: 15), 0, 300, Layouts));
        Assert.True(Oracle.AssertAgrees(TestJobs.Bind(Text, maxSteps: 14), 0, 300, Layouts));
    }

    [Fact]
    public void Replay_gives_the_value_that_a_sample_has_in_a_job()
    {
        const string Text = "t = 0\nwhile t < 3 { gap ~ exponential(1); t += gap }\noutput t";
        var model = TestJobs.Bind(Text);
        var replayed = Enumerable.Range(0, 500)
            .Select(sample => Replay.Run(model, new Philox(1), sample, TestContext.Current.CancellationToken)
                .Variables.Single().Value.Elements[0])
            .ToArray();
        var output = TestJobs.Run(Text, 500).Outputs[0];
        Assert.Equal((replayed.Min(), replayed.Max()), (output.Min, output.Max));
    }

    [Fact]
    public void Replay_shows_the_loops_and_calls_that_are_open_at_a_fault_and_nothing_stale()
    {
        const string Text = """
            fn done(a) { b = a + 1; return b }
            fn count(x) { mean = x - 1; n ~ poisson(mean); return n }
            u ~ uniform(0, 1)
            for day in 1..9 {
              if u < 2 { left = 4 - day } else { left = done(u); untaken = 1 }
              next = done(left)
              after = count(left)
            }
            output u
            """;

        var replay = Replay.Run(TestJobs.Bind(Text), new Philox(1), 0, TestContext.Current.CancellationToken);

        Assert.Equal(
            [("day", 4), ("left", 0), ("next", 1), ("count.mean", -1)],
            replay.Variables.Skip(1).Select(variable => (variable.Name, variable.Value.Elements[0])));
    }

    [Fact]
    public void Cancellation_stops_an_endless_sample_and_leaves_the_worker_usable()
    {
        const string Text = "u ~ uniform(0, 1)\nwhile u < 0.0001 { }\noutput u";
        var method = TestJobs.Prepare(TestJobs.Define(Text, new SimulationOptions(1 << 20)) with { MaxSteps = long.MaxValue });
        using var worker = method.CreateWorker();
        var before = worker.Compute(new WorkUnit(0, 256), TestContext.Current.CancellationToken);
        using var soon = new CancellationTokenSource(TimeSpan.FromMilliseconds(50));
        Assert.Throws<OperationCanceledException>(() => worker.Compute(new WorkUnit(0, 1 << 20), soon.Token));
        Assert.Equal(before, worker.Compute(new WorkUnit(0, 256), TestContext.Current.CancellationToken));
    }

    [Fact]
    public void The_deepest_model_runs_on_a_small_stack()
    {
        var opening = string.Concat(Enumerable.Repeat("if u > 0.001 { for i in 1..1 + (u > 2) {", 95));
        var model = TestJobs.Bind($"u ~ uniform(0, 1)\nx = 0\n{opening} x += u {new string('}', 190)}\noutput x");
        Exception? failure = null;
        var thread = new Thread(() => failure = Record.Exception(() => Oracle.AssertAgrees(model, 0, 64, Layouts[1])), 1 << 20);
        thread.Start();
        thread.Join();
        Assert.Null(failure);
    }
}
