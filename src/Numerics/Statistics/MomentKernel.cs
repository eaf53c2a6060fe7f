using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using Ulam.Numerics.Simd;
using PowerSums = (double Ones, double Twos, double Threes, double Fours, double Min, double Max);

namespace Ulam.Numerics.Statistics;

/// <summary>
/// The moments of a short run of values. Value i always goes to partial sum i mod 8, and those are added in one order, so the bits
/// are the same at any vector width.
/// </summary>
[SkipLocalsInit]
internal static unsafe class MomentKernel
{
    private const int Parts = Lanes.Group;

    /// <summary>Pads <paramref name="values"/> to a whole group, for which there must be room.</summary>
    [MethodImpl(Jit.Inline)]
    public static Moments Of<V>(double* values, int count) where V : struct, ILanes<V>
    {
        Of<V>(values, count, double.PositiveInfinity, double.NegativeInfinity, out var moments);
        return moments;
    }

    /// <summary>
    /// For a run that will be merged with values that reach from <paramref name="least"/> to <paramref name="greatest"/>. Ties at an
    /// extreme inside that range would be dropped by the merge, so they are not counted.
    /// </summary>
    [MethodImpl(Jit.Apart)]
    public static void Of<V>(double* values, int count, double least, double greatest, out Moments moments) where V : struct, ILanes<V>
    {
        if (count == 0)
        {
            moments = default;
            return;
        }

        var padded = Lanes.RoundUp(count);
        var first = values[0];
        for (var i = count; i < padded; i++)
        {
            values[i] = first;
        }

        // The first value lies within √count standard deviations of the mean, so sums about it lose only a few bits.
        var (s1, s2, s3, s4, min, max) = Sum<V>(values, padded, 1);
        var (scale, origin) = (Moments.ScaleOf(min, max), first);
        if (scale != 0)
        {
            origin *= Math.ScaleB(1, -scale);
            (s1, s2, s3, s4, _, _) = SumApart<V>(values, padded, Math.ScaleB(1, -scale));
        }

        var offset = s1 / count;
        moments = new Moments(
            count,
            scale == 0 ? first + offset : Math.ScaleB(origin + offset, scale),
            s2 - (offset * s1),
            s3 - (offset * ((3 * s2) - (2 * offset * s1))),
            s4 - (offset * ((4 * s3) - (offset * ((6 * s2) - (3 * offset * s1))))),
            min,
            max,
            min > least ? 0 : CountEqual<V>(values, padded, min) - (first == min ? padded - count : 0),
            max < greatest ? 0 : CountEqual<V>(values, padded, max) - (first == max ? padded - count : 0));
    }

    /// <summary>Σ (x - mean x)(y - mean y), in the units of both moments.</summary>
    [MethodImpl(Jit.Apart)]
    public static double CrossProducts(double* x, double* y, in Moments ofX, in Moments ofY)
    {
        double unitX = Math.ScaleB(1, -ofX.Scale), unitY = Math.ScaleB(1, -ofY.Scale), meanX = ofX.Mean * unitX, meanY = ofY.Mean * unitY;
        var sum = 0.0;
        for (var i = 0; i < ofX.Count; i++)
        {
            sum += ((x[i] * unitX) - meanX) * ((y[i] * unitY) - meanY);
        }

        return sum;
    }

    /// <summary>For at least one vector's worth of values.</summary>
    [MethodImpl(Jit.Inline)]
    public static (double Min, double Max) Extremes<V>(double* values, nint count) where V : struct, ILanes<V>
    {
        // From both ends at once, to halve the chains of dependent steps.
        V min = *values, max = min;
        for (double* low = values, high = values + count - V.Width; low < high + V.Width; low += V.Width, high -= V.Width)
        {
            V a = V.Load(low), b = V.Load(high);
            min = V.MinNative(min, V.MinNative(a, b));
            max = V.MaxNative(max, V.MaxNative(a, b));
        }

        return Extremes(min, max);
    }

    [MethodImpl(Jit.Apart)]
    private static PowerSums SumApart<V>(double* values, nint count, double unit) where V : struct, ILanes<V> =>
        Sum<V>(values, count, unit);

    /// <summary>The sums are about the first value, after multiplying by the unit.</summary>
    [MethodImpl(Jit.Inline)]
    private static PowerSums Sum<V>(double* values, nint count, double unit) where V : struct, ILanes<V>
    {
        Unsafe.SkipInit(out PartialSums partial);
        var parts = (double*)&partial;
        V min = *values, max = min, factor = unit, shift = -*values * unit;
        for (var part = 0; part < Parts; part += V.Width)
        {
            V ones = 0, twos = 0, threes = 0, fours = 0;
            for (double* value = values + part, end = values + count; value < end; value += Parts)
            {
                var x = V.Load(value);
                var d = V.Fma(x, factor, shift);
                var square = d * d;
                ones += d;
                twos += square;
                threes = V.Fma(square, d, threes);
                fours = V.Fma(square, square, fours);
                min = V.MinNative(min, x);
                max = V.MaxNative(max, x);
            }

            V.Store(parts + part, ones);
            V.Store(parts + Parts + part, twos);
            V.Store(parts + (2 * Parts) + part, threes);
            V.Store(parts + (3 * Parts) + part, fours);
        }

        var (least, greatest) = Extremes(min, max);
        return (Total(parts), Total(parts + Parts), Total(parts + (2 * Parts)), Total(parts + (3 * Parts)), least, greatest);
    }

    /// <summary>Adding 0 gives a zero one sign, whichever the hardware picked.</summary>
    [MethodImpl(Jit.Inline)]
    private static (double Min, double Max) Extremes<V>(V min, V max) where V : struct, ILanes<V> =>
        (V.LeastLane(min) + 0.0, -V.LeastLane(-max) + 0.0);

    [MethodImpl(Jit.Inline)]
    private static int CountEqual<V>(double* values, nint count, V wanted) where V : struct, ILanes<V>
    {
        var equal = 0;
        for (var end = values + count; values < end; values += V.Width)
        {
            equal += BitOperations.PopCount(V.EqualLanes(V.Load(values), wanted));
        }

        return equal;
    }

    [MethodImpl(Jit.Inline)]
    private static double Total(double* parts)
    {
        var pair = Vector128.Load(parts) + Vector128.Load(parts + 4) + (Vector128.Load(parts + 2) + Vector128.Load(parts + 6));
        return pair[0] + pair[1];
    }

    [InlineArray(4 * Parts)]
    private struct PartialSums
    {
        private double first;
    }
}
