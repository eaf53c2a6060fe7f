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
    public static int ScaleOf(double min, double max) =>
        max - min is 0 or (> 1e-40 and < 1e40) ? 0 : Math.Clamp(Math.ILogB(max - min), -1000, 1000);

    /// <summary>
    /// The pairwise formulas of Chan, Golub and LeVeque (1979) and Pébay (2008). Swapping the two can change the last bits.
    /// </summary>
    [MethodImpl(Jit.Hot)]
    public static Moments Merge(in Moments left, in Moments right)
    {
        if (left.Count == 0 || right.Count == 0)
        {
            return left.Count == 0 ? right : left;
        }

        double min = left.Min < right.Min ? left.Min : right.Min, max = left.Max > right.Max ? left.Max : right.Max;
        var scale = ScaleOf(min, max);
        var (squaresA, cubesA, fourthsA) = left.SumsAt(scale);
        var (squaresB, cubesB, fourthsB) = right.SumsAt(scale);
        var count = left.Count + right.Count;
        double a = (double)left.Count / count, b = (double)right.Count / count;
        var gap = Gap(left, right, scale);
        var spread = gap * gap * (left.Count * b);
        return new Moments(
            count,
            scale == 0 ? left.Mean + (gap * b) : Math.ScaleB(Math.ScaleB(left.Mean, -scale) + (gap * b), scale),
            squaresA + squaresB + spread,
            cubesA + cubesB + (gap * ((spread * (a - b)) + (3 * ((a * squaresB) - (b * squaresA))))),
            fourthsA + fourthsB + (4 * gap * ((a * cubesB) - (b * cubesA)))
                + (gap * gap * ((spread * (1 - (3 * a * b))) + (6 * ((a * a * squaresB) + (b * b * squaresA))))),
            min,
            max,
            (left.Min == min ? left.AtMin : 0) + (right.Min == min ? right.AtMin : 0),
            (left.Max == max ? left.AtMax : 0) + (right.Max == max ? right.AtMax : 0));
    }

    /// <summary>The right mean less the left, in units of 2^scale.</summary>
    [MethodImpl(Jit.Inline)]
    public static double Gap(in Moments left, in Moments right, int scale) =>
        scale == 0 ? right.Mean - left.Mean : Math.ScaleB(right.Mean, -scale) - Math.ScaleB(left.Mean, -scale);

    [MethodImpl(Jit.Inline)]
    private (double Squares, double Cubes, double Fourths) SumsAt(int scale)
    {
        var shift = Scale - scale;
        return shift == 0
            ? (Squares, Cubes, Fourths)
            : (Math.ScaleB(Squares, 2 * shift), Math.ScaleB(Cubes, 3 * shift), Math.ScaleB(Fourths, 4 * shift));
    }
}
