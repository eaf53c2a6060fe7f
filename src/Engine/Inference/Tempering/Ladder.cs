using Ulam.Engine.Inference.Evaluation;
using Ulam.Engine.Inference.Samplers;
using Ulam.Numerics.Elementary;
using Ulam.Numerics.SpecialFunctions;

namespace Ulam.Engine.Inference.Tempering;

/// <summary>
/// Non-reversible parallel tempering (Syed, Bouchard-Côté, Deligiannidis and Doucet 2022). Each rung samples the prior times a power of
/// the likelihood, from 0 to 1, and the first also draws afresh from the prior. Even and odd pairs of neighbours take turns to swap,
/// so a point keeps travelling the same way until a swap is refused. The last rung is the chain.
/// </summary>
internal sealed class Ladder : IKernel
{
    private readonly Machine machine;
    private readonly SamplerPlan plan;
    private readonly SamplerSettings settings;
    private readonly LadderTuner tuner;
    private readonly double[] chances;
    private readonly double[] figures;
    private Rung[] rungs;

    public Ladder(Machine machine, SamplerPlan plan, double targetAcceptance, LadderFigures layout)
    {
        (this.machine, this.plan) = (machine, plan);
        settings = new SamplerSettings(targetAcceptance) { Sharers = layout.MostRungs };
        (tuner, chances, figures) = (new LadderTuner(layout.MostRungs), new double[layout.MostRungs], new double[layout.Length]);
        rungs = Array.ConvertAll(LadderTuner.FirstPowers(layout.MostRungs), NewRung);
    }

    public double Energy => double.NaN;

    public void Advance(Iteration iteration)
    {
        foreach (var rung in iteration.Number == 0 ? rungs : [])
        {
            rung.Point = new Replica(machine.Position.ToArray());
        }

        figures[LadderFigures.Guess] = 0;
        foreach (var rung in rungs)
        {
            Move(rung, rung == rungs[^1] ? iteration : new Iteration(iteration.Number, iteration.Warmup, iteration.Stream));
        }

        for (var upper = 1; upper < rungs.Length; upper++)
        {
            Bridge(upper, iteration);
        }

        Swap(iteration);
        if (iteration.IsWarmup)
        {
            figures[LadderFigures.Arrivals] = 0;
            tuner.Learn(chances.AsSpan(0, rungs.Length), rungs[1].Point.LogLikelihood - rungs[0].Point.LogLikelihood);
            rungs = LadderTuner.EndsRound(iteration) ? Rebuilt(tuner.Retune(Array.ConvertAll(rungs, rung => rung.Power))) : rungs;
        }

        rungs[^1].Point.Position.CopyTo(machine.Position);
    }

    public double Settle() => machine.LogDensity();

    public void Report(Span<double> reported)
    {
        figures.AsSpan(0, LadderFigures.Power(rungs.Length)).CopyTo(reported);
        reported[LadderFigures.Power(rungs.Length)..].Clear();
        figures[LadderFigures.Arrivals] = 0;
    }

    public void Sync(StateCodec state)
    {
        var powers = Array.ConvertAll(rungs, rung => rung.Power);
        state.SyncResized(ref powers);
        rungs = powers.SequenceEqual(rungs.Select(rung => rung.Power)) ? rungs : Array.ConvertAll(powers, NewRung);
        Array.ForEach(rungs, rung => rung.Sync(state));
        tuner.Sync(state);
        state.Sync(ref figures[LadderFigures.Arrivals]);
    }

    private Rung NewRung(double power) =>
        new(power, plan.CreateKernel(machine, settings), new Replica(new double[machine.Position.Length]));

    private void Move(Rung rung, Iteration iteration)
    {
        var point = rung.Point;
        point.Position.CopyTo(machine.Position);
        machine.LikelihoodPower = rung.Power;
        if (rung == rungs[0])
        {
            point.IsFromPrior |= Renew(iteration);
        }

        rung.Kernel.Forget();
        rung.Kernel.Advance(iteration);
        machine.Position.CopyTo(point.Position);
        machine.LikelihoodPower = 0;
        var logPrior = machine.Run(machine.Program.QuickDensity);
        machine.LikelihoodPower = 1;
        point.LogLikelihood = Math.Max(machine.Run(machine.Program.QuickDensity) - logPrior, double.MinValue);
    }

    /// <summary>Draws from the prior until the model's constraints hold, and counts the tries. Says whether one succeeded.</summary>
    private bool Renew(Iteration iteration)
    {
        const int MostTries = 30;
        var (outcome, counted) = (PriorOutcome.Impossible, 0);
        for (var tries = 0; tries < MostTries && outcome == PriorOutcome.Impossible; tries++)
        {
            outcome = Priors.Renew(machine, iteration.Stream);
            counted += outcome == PriorOutcome.OnABound ? 0 : 1;
        }

        (figures[LadderFigures.Top(0)], figures[LadderFigures.Bottom(0)]) = (outcome == PriorOutcome.Possible ? 1 : 0, counted);
        return outcome != PriorOutcome.Impossible;
    }

    /// <summary>Bennett's estimator (1976) of the ratio of two neighbours' normalising constants. Its terms lie between 0 and 1.</summary>
    private void Bridge(int upper, Iteration iteration)
    {
        static double Logistic(double x) => Maths.Exp(LogSpace.LogProbability(x));
        Rung low = rungs[upper - 1], high = rungs[upper];
        double step = high.Power - low.Power, below = step * low.Point.LogLikelihood, above = step * high.Point.LogLikelihood;
        high.LearnLogRatio(below, above, iteration);
        chances[upper] = below >= above ? 1 : Maths.Exp(below - above);
        figures[LadderFigures.Guess] += high.LogRatio;
        figures[LadderFigures.Power(upper)] = high.Power;
        figures[LadderFigures.SwapChance(upper)] = chances[upper];
        figures[LadderFigures.Top(upper)] = Logistic(below - high.LogRatio);
        figures[LadderFigures.Bottom(upper)] = Logistic(high.LogRatio - above);
    }

    private void Swap(Iteration iteration)
    {
        for (var upper = 1 + (int)(iteration.Number % 2); upper < rungs.Length; upper += 2)
        {
            if (iteration.Uniform() < chances[upper])
            {
                (rungs[upper - 1].Point, rungs[upper].Point) = (rungs[upper].Point, rungs[upper - 1].Point);
            }
        }

        figures[LadderFigures.Arrivals] += rungs[^1].Point.IsFromPrior ? 1 : 0;
        rungs[^1].Point.IsFromPrior = false;
    }

    /// <summary>Each new rung takes over the point and the tuning of the old one that is nearest in the log of its power.</summary>
    private Rung[] Rebuilt(double[] powers) => Array.ConvertAll(powers, power =>
    {
        var (nearest, rung) = (power == 0 ? rungs[0] : rungs[1..].MinBy(old => Math.Abs(Maths.Log(old.Power / power)))!, NewRung(power));
        using var copy = new MemoryStream();
        nearest.Sync(new StateCodec(copy, isReading: false));
        copy.Position = 0;
        rung.Sync(new StateCodec(copy, isReading: true));
        rung.ForgetLogRatio();
        return rung;
    });
}
