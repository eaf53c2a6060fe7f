using System.Runtime.CompilerServices;
using Ulam.Numerics.Elementary;
using Ulam.Numerics.Generators;
using Ulam.Numerics.Simd;

namespace Ulam.Engine.Inference.Samplers;

/// <summary>One iteration of a chain: its random numbers, and what its moves report.</summary>
internal sealed class Iteration(long number, long warmup, UniformStream stream)
{
    /// <summary>From 0, warm-up included.</summary>
    public long Number => number;

    public long Warmup => warmup;

    public bool IsWarmup => number < warmup;

    public UniformStream Stream => stream;

    public MoveCounts Counts;

    [MethodImpl(Jit.Inline)]
    public double Uniform() => stream.Next();

    [MethodImpl(Jit.Inline)]
    public double Normal() => Maths.InverseNormal(stream.Next());

    /// <summary>Metropolis' rule. It gives the chance too, which is 0 for NaN.</summary>
    public bool Accepts(double logRatio, out double chance)
    {
        chance = logRatio switch
        {
            >= 0 => 1,
            < 0 => Maths.Exp(logRatio),
            double.NaN => 0,
        };
        Counts.Propose(chance);
        return chance == 1 || Uniform() < chance;
    }

    /// <summary>The same for a move that only helps the sampler along, and has no part in its reported acceptance.</summary>
    public bool AcceptsUncounted(double logRatio) => logRatio >= 0 || Maths.Log(Uniform()) < logRatio;

    /// <summary>A whole number from 0 up to this one, which is left out.</summary>
    public int Below(int count) => (int)(Uniform() * count);
}

/// <param name="Proposals">Moves that could be refused.</param>
/// <param name="Acceptance">The sum of their chances.</param>
/// <param name="Divergences">Trajectories whose energy error passed the limit.</param>
/// <param name="Rejections">Those of them that met a point which the model rejects.</param>
/// <param name="Truncations">Trajectories that were cut off at the greatest length.</param>
internal record struct MoveCounts(double Proposals, double Acceptance, double Divergences, double Rejections, double Truncations)
{
    public const int Length = 5;

    public static MoveCounts operator +(MoveCounts a, MoveCounts b) => new(
        a.Proposals + b.Proposals,
        a.Acceptance + b.Acceptance,
        a.Divergences + b.Divergences,
        a.Rejections + b.Rejections,
        a.Truncations + b.Truncations);

    public void Propose(double chance) => (Proposals, Acceptance) = (Proposals + 1, Acceptance + chance);
}
