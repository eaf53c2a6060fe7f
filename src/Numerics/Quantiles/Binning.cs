using System.Runtime.CompilerServices;
using Ulam.Numerics.Simd;
using Ulam.Numerics.Statistics;

namespace Ulam.Numerics.Quantiles;

/// <summary>
/// Spares most samples of weight 1 a sort: they are counted into bins of one width, and a bin light enough for its rank becomes a cell.
/// It takes the value of its last sample, which is a fair pick because the samples are independent.
/// </summary>
internal static class Binning
{
    public const int Bins = 2048;

    /// <summary>Gives the cells in ascending order, and moves the samples that none of them took to the front.</summary>
    [MethodImpl(Jit.Apart)]
    public static (int Cells, int Left) Gather(SketchPlan plan, Span<double> samples, Span<Cell> cells)
    {
        var (min, max) = Range(samples);
        if (max - min is not (> 1e-150 and < 1e150))
        {
            return (0, samples.Length);
        }

        var grid = new Grid(min, max, (Bins - 3) / (max - min));
        Span<Bin> bins = stackalloc Bin[Bins];
        bins.Clear();
        foreach (var value in samples)
        {
            ref var bin = ref bins[grid.BinOf(value)];
            (bin.Value, bin.Count) = (value, bin.Count + 1);
        }

        MarkHeavy(bins, new CellSizes(plan, samples.Length));
        var (count, left) = (0, 0);
        foreach (var value in samples)
        {
            ref var bin = ref bins[grid.BinOf(value)];
            var offset = value - bin.Value;
            (bin.Offset, bin.Spread) = (bin.Offset + offset, Math.FusedMultiplyAdd(offset, offset, bin.Spread));
            samples[left] = value;
            left += bin.Heavy;
        }

        left = ReleaseTies(bins, grid, samples[..left]);
        foreach (ref var bin in bins)
        {
            cells[count] = new Cell(bin.Value + 0.0, bin.Count, bin.Offset, bin.Count, bin.Offset, bin.Spread);
            count += (bin.Count > 0 ? 1 : 0) - bin.Heavy;
        }

        return (count, left);
    }

    /// <summary>A heavy bin of equal samples is one cell after all. Gives how many samples are still left, at the front.</summary>
    [MethodImpl(Jit.Apart)]
    private static int ReleaseTies(Span<Bin> bins, Grid grid, Span<double> heavy)
    {
        foreach (ref var bin in bins)
        {
            bin.Heavy = bin is { Heavy: 1, Spread: 0, Offset: 0 } ? 0 : bin.Heavy;
        }

        var left = 0;
        foreach (var value in heavy)
        {
            heavy[left] = value;
            left += bins[grid.BinOf(value)].Heavy;
        }

        return left;
    }

    [MethodImpl(Jit.Apart)]
    private static void MarkHeavy(Span<Bin> bins, CellSizes sizes)
    {
        var below = 0;
        foreach (ref var bin in bins)
        {
            bin.Heavy = bin.Count > 1 && bin.Count > sizes.At(below) ? 1 : 0;
            below += bin.Count;
        }
    }

    [MethodImpl(Jit.Apart)]
    private static unsafe (double Min, double Max) Range(ReadOnlySpan<double> samples)
    {
        fixed (double* first = samples)
        {
            return MomentKernel.Extremes<Lanes256>(first, samples.Length);
        }
    }

    /// <summary>Each extreme has a bin to itself, since floors and caps put many samples there.</summary>
    private readonly struct Grid(double min, double max, double scale)
    {
        [MethodImpl(Jit.Inline)]
        public int BinOf(double value) =>
            double.ConvertToIntegerNative<int>((value - min) * scale) + (value > min ? 1 : 0) + (value >= max ? 1 : 0);
    }

    /// <summary>Heavy is 1 or 0, so that no branch need depend on it.</summary>
    private record struct Bin(double Value, double Offset, double Spread, int Count, int Heavy);
}
