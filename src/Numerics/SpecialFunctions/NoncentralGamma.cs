using Ulam.Numerics.Elementary;

namespace Ulam.Numerics.SpecialFunctions;

/// <summary>The gamma law of scale 1 whose shape is <paramref name="Shape"/> plus a Poisson count with the given mean.</summary>
internal readonly record struct NoncentralGamma(double Shape, double Mean)
{
    public double LogDensity(double x)
    {
        var shape = Shape;
        return LogMixture(x, Peak(x), j => SaddlePoint.LogPoisson(shape + j, x) + Maths.Log(shape + j)) - Maths.Log(x);
    }

    public double LogOdds(double x)
    {
        if (Mean == 0 || !(x > 0 && x <= double.MaxValue))
        {
            return IncompleteGamma.LogOdds(x, Shape);
        }

        // The tail beyond x is summed. For a tiny shape and mean the lower one is then nearly 1, and the upper one is summed too.
        var (shape, self) = (Shape, this);
        double LogTail(int side) => self.LogMixture(
            x,
            side > 0 ? Math.Min(self.Peak(x), self.Mean) : Math.Max(self.Peak(x), self.Mean),
            j => LogSpace.LogProbability(side * IncompleteGamma.LogOdds(x, shape + j)));
        return x < Shape + Mean && LogTail(1) is < -0.01 and var lower ? LogSpace.LogOdds(lower) : -LogSpace.LogOdds(LogTail(-1));
    }

    public double Quantile(double logOdds)
    {
        // Patnaik's guess is the gamma law with the same mean and variance.
        double scale = (Shape + (2 * Mean)) / (Shape + Mean), shape = (Shape + Mean) / scale;
        var guess = scale * IncompleteGamma.Quantile(logOdds, shape);
        return Mean == 0 || double.IsNaN(guess) ? guess : Inversion.OfPositive(LogOdds, logOdds, guess, 1 / Math.Sqrt(shape));
    }

    /// <summary>The count that adds most to the density at x: the root of j (j + shape) = mean x.</summary>
    private double Peak(double x)
    {
        double root = Math.Sqrt(Mean) * Math.Sqrt(x), ratio = Shape / 2 / root;
        return root / (ratio + Math.Sqrt((ratio * ratio) + 1));
    }

    /// <summary>
    /// The terms form a smooth bell at least √(j / 2) wide. Every n-th of them, times n, has the same sum to full precision while n is
    /// under half that width, so that about fifty are needed whatever the mean.
    /// </summary>
    private double LogMixture(double x, double peak, Func<double, double> logComponent)
    {
        if (!(x > 0 && peak <= double.MaxValue))
        {
            return double.NaN;
        }

        double centre = Math.Round(peak), stride = Math.Max(Math.Floor(Math.Sqrt(centre) / 3), 1), total = double.NegativeInfinity;
        foreach (var step in (ReadOnlySpan<double>)[stride, -stride])
        {
            for (var n = step > 0 ? 0 : 1; n < 200 && centre + (n * step) is >= 0 and var j; n++)
            {
                var term = SaddlePoint.LogPoisson(j, Mean) + logComponent(j);
                if (!(term > total - 42))
                {
                    break;
                }

                total = Math.Max(total, term) + Maths.Log1p(Maths.Exp(-Math.Abs(total - term)));
            }
        }

        return total + Maths.Log(stride);
    }
}
