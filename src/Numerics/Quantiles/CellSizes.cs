using System.Runtime.CompilerServices;
using Ulam.Numerics.Simd;

namespace Ulam.Numerics.Quantiles;

/// <summary>
/// The weight that a cell may have, by its rank. Near a wanted quantile it is a small part of the standard error of that quantile's
/// rank; further off, where the quantile of any larger sample is less and less likely to lie, it grows fast.
/// </summary>
internal readonly struct CellSizes
{
    private readonly (double Rank, double Error, double Growth)[] targets;
    private readonly double total;
    private readonly double largest;
    private readonly double share;

    /// <summary>For this many samples of weight 1.</summary>
    public CellSizes(SketchPlan plan, int count)
        : this(plan, [Cell.Of(0, count) with { Square = count }], count, count)
    {
    }

    public CellSizes(SketchPlan plan, ReadOnlySpan<Cell> cells, double total, double mass)
    {
        targets = new (double, double, double)[plan.Probabilities.Length];
        for (var i = 0; i < targets.Length; i++)
        {
            var tail = new Tail(cells, plan.Probabilities[i], mass);
            var error = tail.RankError();
            targets[i] = (tail.IsUpper ? total - tail.Weight : tail.Weight, error, 0.25 / error);
        }

        (this.total, largest, share) = (total, total / plan.BulkCells, 1.0 / plan.Fineness);
    }

    /// <summary>For a cell that starts with this much weight below it.</summary>
    [MethodImpl(Jit.Inline)]
    public double At(double rank)
    {
        // Cells shrink towards both ends, where a histogram would otherwise show one lump.
        var size = double.MinNative(largest, (double.MinNative(rank, total - rank) / 3) + (largest / 64));
        foreach (var (target, error, growth) in targets)
        {
            var distance = Math.Abs(target - rank);
            var allowed = double.MaxNative(error, distance * (1 + (distance * growth))) * share;

            // Nor may a cell leap over a target from far below it.
            size = double.MinNative(size, rank < target ? double.MinNative(allowed, (distance / 4) + (error * share)) : allowed);
        }

        return size;
    }
}
