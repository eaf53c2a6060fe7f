using Ulam.Engine.Experiments;
using Ulam.Engine.Inference;
using Ulam.Engine.Inference.Settings;
using Ulam.Engine.Jobs;
using Ulam.Engine.Optimization;
using Ulam.Engine.Resampling;
using Ulam.Engine.Simulation;
using Ulam.Language.Diagnostics;

namespace Ulam.Engine.Tests;

/// <summary>What a plan knows of a fault or a warning that a worker met.</summary>
public sealed class FaultFactTests
{
    private const string Logarithm = "input a = 1; x ~ normal(a, 1); output y = log(x + 2)";
    private const string Prediction = "m ~ normal(0, 1); observe 1 ~ normal(m, 1); z ~ normal(m, 1); output y = log(z + 2)";

    [Theory]
    [InlineData(false)]
    [InlineData(true)]
    public void A_sweep_gives_the_point_and_offers_a_replay_only_of_a_plain_sample(bool isMirrored)
    {
        var reduction = new ReductionOptions { Sweep = [new("a", [50, -1])], Design = isMirrored ? Design.Antithetic : Design.Random };

        var fault = FaultOf(Logarithm, new SimulationOptions(1000) { Reduction = reduction });

        Assert.Equal((FaultCode.NotFinite, SampleKind.Sample, !isMirrored), (fault.Code, fault.Sample!.Kind, fault.Sample.CanReplay));
        Assert.Equal(fault.Sample.CanReplay, fault.Remedy?.Parts.Contains(new PhrasePart(PhrasePartKind.Command, "replay")) ?? false);
        Assert.Equal(("a", -1, true), (fault.Point!.Inputs[0].Name, fault.Point.Inputs[0].Value.Elements[0], fault.Point.IsOfSweep));
    }

    [Fact]
    public void A_search_gives_the_point_at_which_it_tried_a_fraction()
    {
        var options = new OptimizationOptions([new("k", 1, 5)], Goal.Maximize, "x") { Steps = 50, Samples = 100 };

        var fault = FaultOf("input k = 2; x ~ binomial(k, 0.5); output x", options);

        Assert.Equal(fault.Fraction, Assert.Single(fault.Point!.Inputs).Value.Elements[0]);
        Assert.Equal((false, false), (fault.Point.IsOfSweep, fault.Sample!.CanReplay));
        Assert.EndsWith("round(k).", fault.Remedy!.ToString());
    }

    [Theory]
    [InlineData(false)]
    [InlineData(true)]
    public void A_chain_gives_its_number(bool proposes)
    {
        var fault = FaultOf(Prediction, new InferenceOptions { Sampler = proposes ? SamplerKind.Independence : SamplerKind.Nuts });

        Assert.Equal((proposes ? SampleKind.Proposal : SampleKind.Draw, false), (fault.Sample!.Kind, fault.Sample.CanReplay));
        Assert.InRange(fault.Sample.Chain!.Value, 1, 4);
        Assert.DoesNotContain("chain", fault.Cause.ToString());
    }

    [Fact]
    public void A_bootstrap_gives_the_resample()
    {
        var fault = FaultOf("input x = [1, 2, 4]; output r = log(variance(x))", new BootstrapOptions(1000));

        Assert.Equal(new FaultySample(SampleKind.Resample, fault.Sample!.Number), fault.Sample);
        Assert.Equal($"{fault.Cause} (resample {fault.Sample.Number})", fault.Message);
    }

    [Fact]
    public void A_warning_names_the_options_in_its_remedy()
    {
        var summary = TestJobs.Run("m ~ normal(0, 1); observe 1 ~ normal(m, 1); output m", new InferenceOptions { Draws = 50 });

        var warning = Assert.Single(summary.Warnings, warning => warning.Code == WarningCode.LowEss);
        Assert.Contains(new PhrasePart(PhrasePartKind.Option, "ess", "800"), warning.Remedy!.Parts);
        Assert.EndsWith("are rough. Raise --draws, or give --ess 800", warning.Message);
    }

    private static Diagnostic FaultOf(string text, MethodOptions options) =>
        Assert.IsType<JobEnd.Failed>(TestJobs.Finish(TestJobs.Prepare(text, options)).End).Fault;
}
