using Ulam.Engine.Inference.Evaluation;
using Ulam.Engine.Jobs;
using Ulam.Engine.Tallies;
using Ulam.Language.Diagnostics;
using Ulam.Numerics.Generators;
using Ulam.Numerics.Simd;

namespace Ulam.Engine.Optimization;

/// <summary>
/// Computes steps of any chain, or the outputs at the best point. A result is a <see cref="UnitOutcome.Faulted"/>, or else a zero
/// and then a state that starts with the chain's best <see cref="Candidate"/>, or an <see cref="Assessment"/>.
/// </summary>
internal sealed class SearchWorker(OptimizationMethod method) : IUnitWorker
{
    /// <summary>Above <see cref="OptimizationOptions.MaxSearchSteps"/>.</summary>
    private const int StepBits = 32;

    /// <summary>The search's own numbers, which are apart from those of the model's samples under any generator.</summary>
    private readonly Philox moves = new(~method.Job.Seed);
    private Objective? objective;
    private Machine? likelihood;
    private long step;

    public byte[] Compute(WorkUnit unit, CancellationToken cancellation)
    {
        try
        {
            step = unit.Start;
            var result = unit.Track switch
            {
                null => Assess(Bytes.Read(unit.State!, Candidate.Read), cancellation),
                { } chain when method.IsEm => Iterate(chain, Bytes.Read(unit.State!, Candidate.Read).Point, cancellation),
                { } chain => Anneal(chain, unit, cancellation),
            };
            return [0, .. result];
        }
        catch (ModelException fault)
        {
            return new UnitOutcome.Faulted(step, fault.Diagnostic).ToBytes();
        }
    }

    public void Dispose()
    {
        objective?.Dispose();
        likelihood?.Dispose();
    }

    private UniformStream StreamOf(int chain) => moves.Substream(((long)chain << StepBits) + step);

    private ulong SeedOf(int chain) => (ulong)(StreamOf(chain).Next() * (1L << 53));

    private byte[] Anneal(int chain, WorkUnit unit, CancellationToken cancellation)
    {
        var annealer = new Annealer(method.Space.Dimensions, method.Steps);
        annealer = unit.State is null ? annealer : Bytes.Read(unit.State, annealer.Read);
        double ValueAt(double[] point) => method.Latent is null ? Mean(point, cancellation) : LogLikelihood(point, cancellation);
        for (; step < unit.End; step++)
        {
            cancellation.ThrowIfCancellationRequested();
            annealer.Advance(step, chain == 0 ? method.Space.Start : null, StreamOf(chain), ValueAt);
        }

        return Bytes.Write(annealer.Write);
    }

    private ObjectiveValue Evaluate(double[] point, CancellationToken cancellation)
    {
        objective ??= method.CreateObjective();
        return objective?.At(method.Space.ValuesAt(point), method.Sign, cancellation) ?? method.EvaluateAnew(point, cancellation);
    }

    /// <summary>A point that the model cannot take has none.</summary>
    private double LogLikelihood(double[] point, CancellationToken cancellation)
    {
        if (method.Likelihood is not { } program)
        {
            return Evaluate(point, cancellation).Value;
        }

        likelihood ??= new Machine(program, Lanes.HardwareWidth);
        likelihood.Cancellation = cancellation;
        method.Space.ValuesAt(point).CopyTo(likelihood.Position);
        return likelihood.Run(program.QuickDensity);
    }

    /// <summary>A fault on an end of a range is passed over: that may well be where the model ends, as a rate's does at 0.</summary>
    private double Mean(double[] point, CancellationToken cancellation) => Evaluate(point, cancellation) switch
    {
        { Fault: { } fault } when point.All(x => x is > 0 and < 1) =>
            throw new ModelException(method.Space.Locate(fault, point), isFault: true),
        var evaluation => evaluation.Value,
    };

    private byte[] Iterate(int chain, double[] point, CancellationToken cancellation) =>
        At(point, () => Bytes.Write(method.Latent!.Step(point, method.SamplesPerStep, SeedOf(chain), cancellation).Write));

    private byte[] Assess(Candidate best, CancellationToken cancellation)
    {
        var point = best.Point;
        if (point.Length == 0)
        {
            throw new ModelException(OptimizationMistakes.NoneFeasible(Evaluate(method.Space.Start, cancellation).Fault), isFault: true);
        }

        var job = method.Space.JobAt(point) with { Seed = SeedOf(OptimizationOptions.MaxChains) };
        var curvature = method.Latent is null || method.IsEm ? null : Curvature.At(point, near => LogLikelihood(near, cancellation));
        var assessment = At(point, () => Assessment.Of(method.AssessmentOptions()?.Prepare(job, cancellation), cancellation));
        double ValueAt(double[] other) => method.Latent is null ? Evaluate(other, cancellation).Value : LogLikelihood(other, cancellation);
        JobWarning?[] warnings = [method.IsEm ? null : AnnealingWarnings.Scan(method, best, assessment, ValueAt), .. assessment.Warnings];
        assessment = assessment with { Curvature = curvature, Warnings = [.. warnings.OfType<JobWarning>()] };
        return Bytes.Write(writer => writer.WriteRecord(assessment));
    }

    private T At<T>(double[] point, Func<T> compute)
    {
        try
        {
            return compute();
        }
        catch (ModelException fault)
        {
            throw new ModelException(method.Space.Locate(fault.Diagnostic, point), isFault: true);
        }
    }
}
