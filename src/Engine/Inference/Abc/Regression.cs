using Ulam.Numerics.Arrays;
using Ulam.Numerics.Statistics;

namespace Ulam.Engine.Inference.Abc;

/// <summary>
/// Moves each value along its weighted linear regression on the summaries, to where they equal those observed (Beaumont, Zhang and
/// Balding 2002). The summaries are made orthonormal one by one, and one that adds nothing to those before it is passed over.
/// </summary>
internal sealed class Regression
{
    /// <summary>Less than this share of a summary's variance is rounding.</summary>
    private const double Collinear = 1e-16;

    private readonly double[] weights;
    private readonly double total;

    /// <summary>Of mean 0 and variance 1. Each has one more element, for the observed summaries, which has no weight.</summary>
    private readonly List<double[]> basis = [];

    /// <param name="gaps">Each summary less its observed value.</param>
    /// <param name="weights">Not all 0.</param>
    public Regression(IEnumerable<double[]> gaps, double[] weights)
    {
        (this.weights, total) = (weights, Vectors.Sum(weights));
        foreach (var gap in gaps)
        {
            var direction = Centred(gap);
            var before = Product(direction, direction);
            basis.ForEach(earlier => Vectors.AddScaled(direction, -Product(direction, earlier), earlier));
            if (Product(direction, direction) is var left && left > Collinear * before)
            {
                Vectors.Scale(direction, 1 / Math.Sqrt(left));
                basis.Add(direction);
            }
        }
    }

    /// <summary>How many coefficients are fitted.</summary>
    public int Rank => basis.Count;

    /// <summary>By how much the error of those coefficients raises the variance of an adjusted mean.</summary>
    public double Inflation => basis.Aggregate(1.0, (sum, direction) => sum + (direction[^1] * direction[^1]));

    /// <summary>A value of weight 0 may be NaN.</summary>
    public double[] Adjust(double[] values)
    {
        double[] centred = Centred(values), adjusted = [.. values];
        foreach (var direction in basis)
        {
            var slope = Product(centred, direction);
            for (var i = 0; i < adjusted.Length; i++)
            {
                adjusted[i] -= slope * (direction[i] - direction[^1]);
            }
        }

        return adjusted;
    }

    private double[] Centred(double[] values)
    {
        var mean = WeightedMoments.Of(values, weights, 0).Mean;
        return [.. values.Select((value, i) => weights[i] > 0 ? value - mean : 0), -mean];
    }

    private double Product(double[] a, double[] b)
    {
        var sum = 0.0;
        for (var i = 0; i < weights.Length; i++)
        {
            sum += weights[i] * a[i] * b[i];
        }

        return sum / total;
    }
}
