using System.Runtime.CompilerServices;
using Ulam.Numerics.Simd;

namespace Ulam.Numerics.Statistics;

/// <summary>
/// The count, mean and centred sums of powers of some finite values. The sums are in units of 2^<see cref="Scale"/>, so that values
/// of 1e-200 or 1e200 still have a variance and a kurtosis.
/// </summary>
/// <param name="Count">How many values there are; the default has none.</param>
/// <param name="Mean">Their mean.</param>
/// <param name="Squares">Σ (x - mean)².</param>
/// <param name="Cubes">Σ (x - mean)³.</param>
/// <param name="Fourths">Σ (x - mean)⁴.</param>
/// <param name="Min">The least.</param>
/// <param name="Max">The greatest.</param>
/// <param name="AtMin">How many equal the least.</param>
/// <param name="AtMax">How many equal the greatest.</param>
internal readonly record struct Moments(
    long Count, double Mean, double Squares, double Cubes, double Fourths, double Min, double Max, long AtMin, long AtMax)
{
    public int Scale => ScaleOf(Min, Max);

    /// <summary>With the divisor n - 1.</summary>
    public double Variance => Math.ScaleB(Squares / (Count - 1), 2 * Scale);

    public double StandardDeviation => Math.ScaleB(Math.Sqrt(Squares / (Count - 1)), Scale);

    public double Skewness => Cubes / Squares / Math.Sqrt(Squares / Count);

    public double Kurtosis => Fourths / Squares / (Squares / Count);

    public bool IsBinary => Min is 0 or 1 && Max is 0 or 1 && AtMin + AtMax >= Count;

    /// <summary>
    /// How many values differ from the commoner extreme: the rarer outcome of an indicator, or the payoffs that are not 0.
    /// </summary>
    public long Events => Count - Math.Max(AtMin, AtMax);

    [MethodImpl(Jit.Inline)]
    public static int ScaleOf(double min, double max) => IsOrdinary(max - min) ? 0 : ScaleOfExtreme(max - min);

    public static Moments Merge(in Moments left, Moments right)
    {
        Prepend(left, ref right);
        return right;
    }

    /// <summary>
    /// The pairwise formulas of Chan, Golub and LeVeque (1979) and Pébay (2008). Swapping the two can change the last bits.
    /// </summary>
    [MethodImpl(Jit.Hot)]
    public static void Prepend(in Moments left, ref Moments right)
    {
        double min = double.MinNative(left.Min, right.Min), max = double.MaxNative(left.Max, right.Max);
        if (left.Count == right.Count && left.Count > 0 && IsOrdinary(max - min)
            && IsOrdinary(left.Max - left.Min) && IsOrdinary(right.Max - right.Min))
        {
            var gap = right.Mean - left.Mean;
            Combine(left, ref right, 0.5, 0.5, gap, left.Mean + (gap * 0.5), min, max);
        }
        else
        {
            PrependAny(left, ref right, min, max);
        }
    }

    /// <summary>The right mean less the left, in units of 2^scale.</summary>
    [MethodImpl(Jit.Inline)]
    public static double Gap(in Moments left, in Moments right, int scale) =>
        scale == 0 ? right.Mean - left.Mean : Math.ScaleB(right.Mean, -scale) - Math.ScaleB(left.Mean, -scale);

    [MethodImpl(Jit.Inline)]
    private static bool IsOrdinary(double range) => range is (> 1e-40 and < 1e40) or 0;

    [MethodImpl(Jit.Apart)]
    private static int ScaleOfExtreme(double range) => Math.Clamp(Math.ILogB(range), -1000, 1000);

    [MethodImpl(Jit.Apart)]
    private static void PrependAny(in Moments left, ref Moments right, double min, double max)
    {
        if (left.Count == 0 || right.Count == 0)
        {
            right = left.Count == 0 ? right : left;
            return;
        }

        var (scale, count) = (ScaleOf(min, max), left.Count + right.Count);
        double a = (double)left.Count / count, b = (double)right.Count / count, gap = Gap(left, right, scale);
        var mean = scale == 0 ? left.Mean + (gap * b) : Math.ScaleB(Math.ScaleB(left.Mean, -scale) + (gap * b), scale);
        right = right.WithSumsAt(scale);
        Combine(left.WithSumsAt(scale), ref right, a, b, gap, mean, min, max);
    }

    /// <summary>Both have their sums at the scale of the whole, of which a and b are their shares.</summary>
    [MethodImpl(Jit.Inline)]
    private static void Combine(in Moments left, ref Moments right, double a, double b, double gap, double mean, double min, double max)
    {
        var spread = gap * gap * (left.Count * b);
        right = new Moments(
            left.Count + right.Count,
            mean,
            left.Squares + right.Squares + spread,
            left.Cubes + right.Cubes + (gap * ((spread * (a - b)) + (3 * ((a * right.Squares) - (b * left.Squares))))),
            left.Fourths + right.Fourths + (4 * gap * ((a * right.Cubes) - (b * left.Cubes)))
                + (gap * gap * ((spread * (1 - (3 * a * b))) + (6 * ((a * a * right.Squares) + (b * b * left.Squares))))),
            min,
            max,
            (left.AtMin * Count(left.Min == min)) + (right.AtMin * Count(right.Min == min)),
            (left.AtMax * Count(left.Max == max)) + (right.AtMax * Count(right.Max == max)));

        // Which side holds an extreme cannot be predicted, so it must not be a branch.
        static long Count(bool holds) => holds ? 1 : 0;
    }

    [MethodImpl(Jit.Inline)]
    private Moments WithSumsAt(int scale) => Scale - scale is not 0 and var shift
        ? this with
        {
            Squares = Math.ScaleB(Squares, 2 * shift),
            Cubes = Math.ScaleB(Cubes, 3 * shift),
            Fourths = Math.ScaleB(Fourths, 4 * shift),
        }
        : this;
}
