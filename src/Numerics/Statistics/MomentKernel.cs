using System.Runtime.CompilerServices;
using Ulam.Numerics.Simd;

namespace Ulam.Numerics.Statistics;

/// <summary>
/// The moments of a short run of values. Value i always goes to partial sum i mod 8, and those are added in one order, so the bits
/// are the same at any vector width.
/// </summary>
internal static unsafe class MomentKernel
{
    private const int Parts = Lanes.Group;

    /// <summary>Pads <paramref name="values"/> to a whole group, for which there must be room.</summary>
    [MethodImpl(Jit.Apart)]
    [SkipLocalsInit]
    public static Moments Of<V>(double* values, int count) where V : struct, ILanes<V>
    {
        if (count == 0)
        {
            return default;
        }

        var padded = Lanes.RoundUp(count);
        var first = values[0];
        for (var i = count; i < padded; i++)
        {
            values[i] = first;
        }

        // The first value lies within √count standard deviations of the mean, so sums about it lose only a few bits.
        var (min, max) = Extremes<V>(values, padded);
        var scale = Moments.ScaleOf(min, max);
        var unit = scale == 0 ? 1 : Math.ScaleB(1, -scale);
        var parts = stackalloc double[5 * Parts];
        for (var part = 0; part < Parts; part += V.Width)
        {
            V ones = 0, twos = 0, threes = 0, fours = 0, factor = unit, shift = -first * unit, least = min, greatest = max;

            // The values at the minimum count 1 each and those at the maximum 65536, which is more than a run has.
            V extremeCounts = 0;
            for (double* value = values + part, end = values + padded; value < end; value += Parts)
            {
                var x = V.Load(value);
                var d = V.Fma(x, factor, shift);
                var square = d * d;
                ones += d;
                twos += square;
                threes = V.Fma(square, d, threes);
                fours = V.Fma(square, square, fours);
                extremeCounts += V.Select(V.Equal(x, least), 1, V.Equal(x, greatest) & 65536);
            }

            V.Store(parts + part, ones);
            V.Store(parts + Parts + part, twos);
            V.Store(parts + (2 * Parts) + part, threes);
            V.Store(parts + (3 * Parts) + part, fours);
            V.Store(parts + (4 * Parts) + part, extremeCounts);
        }

        double s1 = Total(parts), s2 = Total(parts + Parts), s3 = Total(parts + (2 * Parts)), s4 = Total(parts + (3 * Parts));
        var counts = double.ConvertToIntegerNative<long>(Total(parts + (4 * Parts)));
        var atMin = (counts & 65535) - (first == min ? padded - count : 0);
        var atMax = min == max ? atMin : (counts >> 16) - (first == max ? padded - count : 0);
        var offset = s1 / count;
        return new Moments(
            count,
            scale == 0 ? first + offset : Math.ScaleB((first * unit) + offset, scale),
            s2 - (offset * s1),
            s3 - (offset * ((3 * s2) - (2 * offset * s1))),
            s4 - (offset * ((4 * s3) - (offset * ((6 * s2) - (3 * offset * s1))))),
            min,
            max,
            atMin,
            atMax);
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

        // Adding 0 gives a zero one sign, whichever the hardware picked.
        return (V.LeastLane(min) + 0.0, -V.LeastLane(-max) + 0.0);
    }

    [MethodImpl(Jit.Inline)]
    private static double Total(double* parts) =>
        (parts[0] + parts[4] + (parts[2] + parts[6])) + (parts[1] + parts[5] + (parts[3] + parts[7]));
}
