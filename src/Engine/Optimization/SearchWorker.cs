using Ulam.Engine.Jobs;
using Ulam.Language.Diagnostics;
using Ulam.Numerics.Generators;

namespace Ulam.Engine.Optimization;

/// <summary>
/// Computes steps of any chain, or the outputs at the best point. A result is a flag that tells of a fault, then its step and
/// diagnostic; or else a state that starts with the chain's best <see cref="Candidate"/>, or an <see cref="Assessment"/>.
/// </summary>
internal sealed class SearchWorker(OptimizationMethod method) : IUnitWorker
{
    /// <summary>Above <see cref="OptimizationOptions.MaxSearchSteps"/>.</summary>
    private const int StepBits = 32;

    /// <summary>The search's own numbers, which are apart from those of the model's samples under any generator.</summary>
    private readonly Philox moves = new(~method.Job.Seed);
    private Objective? objective;
    private long step;

    public byte[] Compute(WorkUnit unit, CancellationToken cancellation)
    {
        try
        {
            step = unit.Start;
            var result = unit.Track is not { } chain ? Assess(Bytes.Read(unit.State!, Candidate.Read).Point, cancellation)
                : method.IsEm ? Iterate(chain, Bytes.Read(unit.State!, Candidate.Read).Point, cancellation)
                : Anneal(chain, unit, cancellation);
            return [0, .. result];
        }
        catch (ModelException fault)
        {
            return Bytes.Write(writer =>
            {
                writer.Write(true);
                writer.Write(step);
                writer.Write(fault.Diagnostics[0]);
            });
        }
    }

    public void Dispose() => objective?.Dispose();

    private UniformStream StreamOf(int chain) => moves.Substream(((long)chain << StepBits) + step);

    private ulong SeedOf(int chain) => (ulong)(StreamOf(chain).Next() * (1L << 53));

    private byte[] Anneal(int chain, WorkUnit unit, CancellationToken cancellation)
    {
        objective ??= method.CreateObjective();
        var annealer = new Annealer(method.Space.Dimensions, method.Steps);
        annealer = unit.State is null ? annealer : Bytes.Read(unit.State, annealer.Read);
        for (; step < unit.End; step++)
        {
            cancellation.ThrowIfCancellationRequested();
            annealer.Advance(step, chain == 0 ? method.Space.Start : null, StreamOf(chain), point => Accepted(point, cancellation));
        }

        return Bytes.Write(annealer.Write);
    }

    private Evaluation Evaluate(double[] point, CancellationToken cancellation) =>
        objective?.At(method.Space.ValuesAt(point), method.Sign, cancellation) ?? method.EvaluateAnew(point, cancellation);

    /// <summary>
    /// A range may well end where the model does, as a rate's does at 0; and a point that a likelihood cannot take has none.
    /// </summary>
    private double Accepted(double[] point, CancellationToken cancellation) => Evaluate(point, cancellation) switch
    {
        { Fault: { } fault } when method.Latent is null && point.All(x => x is > 0 and < 1) =>
            throw new ModelException(method.Space.Locate(fault, point), isFault: true),
        var evaluation => evaluation.Value,
    };

    private byte[] Iterate(int chain, double[] point, CancellationToken cancellation) =>
        At(point, () => Bytes.Write(method.Latent!.Step(point, method.SamplesPerStep, SeedOf(chain), cancellation).Write));

    private byte[] Assess(double[] point, CancellationToken cancellation)
    {
        if (point.Length == 0)
        {
            objective ??= method.CreateObjective();
            throw new ModelException(OptimizationMistakes.NoneFeasible(Evaluate(method.Space.Start, cancellation).Fault), isFault: true);
        }

        var job = method.Space.JobAt(point) with { Seed = SeedOf(OptimizationOptions.MaxChains) };
        return At(point, () => Bytes.Write(Assessment.Of(method.Assessment()?.Prepare(job, cancellation), cancellation).Write));
    }

    private byte[] At(double[] point, Func<byte[]> compute)
    {
        try
        {
            return compute();
        }
        catch (ModelException fault)
        {
            throw new ModelException(method.Space.Locate(fault.Diagnostics[0], point), isFault: true);
        }
    }
}
