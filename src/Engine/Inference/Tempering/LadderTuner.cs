using Ulam.Engine.Inference.Samplers;
using Ulam.Numerics.Arrays;
using Ulam.Numerics.Elementary;

namespace Ulam.Engine.Inference.Tempering;

/// <summary>
/// Places a ladder's rungs so that swaps are refused equally often all along it (Syed, Bouchard-Côté, Deligiannidis and Doucet 2022).
/// The sum of the refusals is the ladder's communication barrier, and about twice as many rungs give the most round trips for their cost.
/// </summary>
internal sealed class LadderTuner(int mostRungs)
{
    private const double RungsPerBarrier = 2.5;
    private const int LeastRungs = 4, FirstRungs = 10;

    private readonly double[] refusals = new double[mostRungs];

    /// <summary>The scans of this round, and the sum over them of the log of the first two rungs' distance in log likelihood.</summary>
    private (double Scans, double LogGaps) round;

    /// <summary>0, and then evenly in the logarithm from 1e-4 to 1.</summary>
    public static double[] FirstPowers(int mostRungs)
    {
        var count = Math.Min(FirstRungs, mostRungs);
        return [0, .. Enumerable.Range(1, count - 1).Select(rung => Maths.Exp(Maths.Log(1e-4) * (count - 1 - rung) / (count - 2)))];
    }

    /// <summary>Rounds grow by half. The last 40% of warm-up are left to the updates, and to the guess of the evidence.</summary>
    public static bool EndsRound(Iteration iteration)
    {
        long seen = iteration.Number + 1, due = 12;
        while (due < seen)
        {
            due += Math.Max(due / 2, 12);
        }

        return seen == due && seen <= 0.6 * iteration.Warmup;
    }

    /// <param name="chances">For each rung, that of a swap with the one below.</param>
    /// <param name="firstGap">The difference of the first two rungs' log likelihoods.</param>
    public void Learn(ReadOnlySpan<double> chances, double firstGap)
    {
        for (var rung = 1; rung < chances.Length; rung++)
        {
            refusals[rung] += 1 - chances[rung];
        }

        round = (round.Scans + 1, round.LogGaps + Maths.Log(Math.Clamp(Math.Abs(firstGap), 1, 1e290)));
    }

    /// <summary>Ends a round, and gives the next one's powers.</summary>
    public double[] Retune(double[] powers)
    {
        // A little is added to each gap, so that a likelihood which refuses nothing still gives rungs that rise.
        double[] gaps = [.. refusals[1..powers.Length].Select(sum => (sum / round.Scans) + 1e-6)];
        var (barrier, noticeable) = (Vectors.Sum(gaps), 0.3 / Maths.Exp(round.LogGaps / round.Scans));
        var next = new double[(int)Math.Clamp(Math.Ceiling(RungsPerBarrier * barrier) + 1, Math.Min(LeastRungs, mostRungs), mostRungs)];
        for (var (rung, gap, passed) = (1, 0, 0.0); rung < next.Length - 1; rung++)
        {
            var wanted = barrier * rung / (next.Length - 1);
            while (gap < gaps.Length - 1 && passed + gaps[gap] < wanted)
            {
                passed += gaps[gap++];
            }

            // Under a vague prior the first gap refuses nearly all, and spans many powers of ten.
            var (share, high) = ((wanted - passed) / gaps[gap], powers[gap + 1]);
            var lowest = gaps[0] > 0.6 && noticeable < high / 10 ? noticeable : 0;
            var low = gap > 0 ? powers[gap] : lowest;
            next[rung] = low == 0 ? share * high : low * Maths.Exp(share * Maths.Log(high / low));
        }

        next[^1] = 1;
        Array.Clear(refusals);
        round = default;
        return next;
    }

    public void Sync(StateCodec state)
    {
        state.Sync(refusals.AsSpan());
        state.Sync(ref round);
    }
}
