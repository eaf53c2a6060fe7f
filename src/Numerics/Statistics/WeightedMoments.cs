using System.Runtime.CompilerServices;
using Ulam.Numerics.Arrays;
using Ulam.Numerics.Elementary;
using Ulam.Numerics.Simd;

namespace Ulam.Numerics.Statistics;

/// <summary>
/// The centred sums of some values under weights w, which are in units of e^<paramref name="LogUnit"/> so that no log weight is too
/// large or too small. Below, d is a value less the mean.
/// </summary>
/// <param name="Count">How many weights are not 0; the default has none.</param>
/// <param name="LogUnit">The largest log weight.</param>
/// <param name="Weight">Σ w.</param>
/// <param name="Mean">Σ w x / Σ w.</param>
/// <param name="Squares">Σ w d².</param>
/// <param name="Cubes">Σ w d³.</param>
/// <param name="Fourths">Σ w d⁴.</param>
/// <param name="SquaredWeight">Σ w².</param>
/// <param name="Lean">Σ w² d.</param>
/// <param name="Scatter">Σ w² d².</param>
/// <param name="Min">The least value that has weight.</param>
/// <param name="Max">The greatest.</param>
internal readonly record struct WeightedMoments(
    long Count,
    double LogUnit,
    double Weight,
    double Mean,
    double Squares,
    double Cubes,
    double Fourths,
    double SquaredWeight,
    double Lean,
    double Scatter,
    double Min,
    double Max)
{
    /// <summary>Kish's: how many equal weights would do as well.</summary>
    public double EffectiveSize => Weight * Weight / SquaredWeight;

    /// <summary>That of <see cref="Mean"/>, by the delta method.</summary>
    public double StandardError => Math.Sqrt(Math.Max(Scatter, 0)) / Weight;

    public double Variance => Squares / Weight;

    public double Skewness => Cubes / Squares / Math.Sqrt(Variance);

    public double Kurtosis => Fourths / Squares / Variance;

    /// <summary>Of a short run of values, whose weights are in units of e^logUnit. A value whose weight is 0 may be anything.</summary>
    [MethodImpl(Jit.Hot)]
    public static WeightedMoments Of(ReadOnlySpan<double> values, ReadOnlySpan<double> weights, double logUnit)
    {
        var (count, min, max) = (0, double.PositiveInfinity, double.NegativeInfinity);
        for (var i = 0; i < values.Length; i++)
        {
            if (weights[i] > 0)
            {
                (count, min, max) = (count + 1, values[i] < min ? values[i] : min, values[i] > max ? values[i] : max);
            }
        }

        double weight = Vectors.Sum(weights), mean = min == max ? min : Vectors.DotOfNonZero(weights, values) / weight;
        double squares = 0, cubes = 0, fourths = 0, lean = 0, scatter = 0;
        for (var i = 0; i < values.Length; i++)
        {
            double w = weights[i], d = w > 0 ? values[i] - mean : 0, second = w * d * d;
            (squares, cubes, fourths) = (squares + second, cubes + (second * d), fourths + (second * d * d));
            (lean, scatter) = (lean + (w * w * d), scatter + (w * second));
        }

        return count == 0
            ? default
            : new(count, logUnit, weight, mean, squares, cubes, fourths, Vectors.Dot(weights, weights), lean, scatter, min, max);
    }

    /// <summary>Swapping the two can change the last bits.</summary>
    public static WeightedMoments Merge(in WeightedMoments left, in WeightedMoments right)
    {
        if (left.Count == 0 || right.Count == 0)
        {
            return left.Count == 0 ? right : left;
        }

        var unit = Math.Max(left.LogUnit, right.LogUnit);
        WeightedMoments a = left.InUnit(unit), b = right.InUnit(unit);
        var weight = a.Weight + b.Weight;

        // The mean moves from the heavier side, which the other may not shift at all.
        var mean = a.Weight >= b.Weight
            ? a.Mean + ((b.Mean - a.Mean) * (b.Weight / weight))
            : b.Mean + ((a.Mean - b.Mean) * (a.Weight / weight));
        (a, b) = (a.About(mean), b.About(mean));
        return new WeightedMoments(
            a.Count + b.Count,
            unit,
            weight,
            mean,
            a.Squares + b.Squares,
            a.Cubes + b.Cubes,
            a.Fourths + b.Fourths,
            a.SquaredWeight + b.SquaredWeight,
            a.Lean + b.Lean,
            a.Scatter + b.Scatter,
            Math.Min(a.Min, b.Min),
            Math.Max(a.Max, b.Max));
    }

    /// <summary>The sums of powers of the distances from another point than the mean.</summary>
    public WeightedMoments About(double point)
    {
        var gap = Mean - point;
        return this with
        {
            Squares = Squares + (Weight * gap * gap),
            Cubes = Cubes + (gap * ((3 * Squares) + (Weight * gap * gap))),
            Fourths = Fourths + (gap * ((4 * Cubes) + (gap * ((6 * Squares) + (Weight * gap * gap))))),
            Lean = Lean + (SquaredWeight * gap),
            Scatter = Scatter + (gap * ((2 * Lean) + (SquaredWeight * gap))),
        };
    }

    private WeightedMoments InUnit(double logUnit)
    {
        var factor = logUnit == LogUnit ? 1 : Maths.Exp(LogUnit - logUnit);
        var square = factor * factor;
        return new(
            Count, logUnit, Weight * factor, Mean, Squares * factor, Cubes * factor, Fourths * factor,
            SquaredWeight * square, Lean * square, Scatter * square, Min, Max);
    }
}
