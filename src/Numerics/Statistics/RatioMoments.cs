namespace Ulam.Numerics.Statistics;

/// <summary>The moments of paired values, for the ratio of their means.</summary>
/// <param name="Top">Those of the numerator.</param>
/// <param name="Bottom">Those of the denominator.</param>
/// <param name="Cross">The centred sum of their products, in the units of both.</param>
internal readonly record struct RatioMoments(Moments Top, Moments Bottom, double Cross)
{
    public double Ratio => Top.Mean / Bottom.Mean;

    /// <summary>
    /// That of (top - ratio * bottom) / mean bottom, which the delta method divides by √n for the ratio's standard error.
    /// </summary>
    public double StandardDeviation
    {
        get
        {
            var scale = Top.Min == Top.Max ? Math.ILogB(Math.Max(Math.Abs(Top.Mean), double.Epsilon)) : Top.Scale;
            var slope = Bottom.Min == Bottom.Max ? 0 : Math.ScaleB(Ratio, Bottom.Scale - scale);
            var squares = Math.Max(Top.Squares - (2 * slope * Cross) + (slope * slope * Bottom.Squares), 0);
            return Math.ScaleB(Math.Sqrt(squares / (Top.Count - 1)), scale) / Math.Abs(Bottom.Mean);
        }
    }

    /// <summary>The cross products of two runs of pairs together.</summary>
    public static double MergeCross(in RatioMoments left, in RatioMoments right)
    {
        if (left.Top.Count == 0 || right.Top.Count == 0)
        {
            return left.Top.Count == 0 ? right.Cross : left.Cross;
        }

        var topScale = Moments.ScaleOf(Math.Min(left.Top.Min, right.Top.Min), Math.Max(left.Top.Max, right.Top.Max));
        var bottomScale = Moments.ScaleOf(Math.Min(left.Bottom.Min, right.Bottom.Min), Math.Max(left.Bottom.Max, right.Bottom.Max));
        var weight = left.Top.Count * ((double)right.Top.Count / (left.Top.Count + right.Top.Count));
        return left.CrossAt(topScale + bottomScale) + right.CrossAt(topScale + bottomScale)
            + (Moments.Gap(left.Top, right.Top, topScale) * Moments.Gap(left.Bottom, right.Bottom, bottomScale) * weight);
    }

    private double CrossAt(int scale) => Math.ScaleB(Cross, Top.Scale + Bottom.Scale - scale);
}
