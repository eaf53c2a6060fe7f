using Ulam.Numerics.Elementary;

namespace Ulam.Numerics.SpecialFunctions;

/// <summary>The gamma law of scale 1. Its CDF is given as log odds, which hold both tails to full precision.</summary>
internal static class IncompleteGamma
{
    /// <summary>The series takes about 9 √shape terms near the mean, so that beyond this shape an integral is quicker.</summary>
    private const double LargestSeriesShape = 5000;

    /// <summary>A tail smaller than this would lose too many digits as the complement of the other.</summary>
    private const double LeastComplement = 1e-3;

    public static double LogOdds(double x, double shape)
    {
        if (!(x > 0 && x <= double.MaxValue && shape > 0 && shape <= double.MaxValue))
        {
            return x switch { <= 0 => double.NegativeInfinity, double.PositiveInfinity => x, _ => double.NaN };
        }

        // The tails are found as multiples of x^shape e^-x / Γ(shape), the density of log x.
        var front = SaddlePoint.LogPoisson(shape, x);
        var isLarge = shape > LargestSeriesShape && x > shape / 2 && x < shape * 2;
        var isLow = x < shape + 1;
        if (isLow)
        {
            var log = front + Maths.Log(isLarge ? shape * Integral(x, shape, -1) : Series(x, shape));
            if (log < -LeastComplement)
            {
                return LogSpace.LogOdds(log);
            }
        }

        return -LogSpace.LogOdds(front + Maths.Log(shape) + Maths.Log(isLarge || isLow ? Integral(x, shape, 1) : Fraction(x, shape)));
    }

    public static double Quantile(double logOdds, double shape)
    {
        if (double.IsNaN(logOdds))
        {
            return logOdds;
        }

        // Wilson and Hilferty's cube root, or the series' first term where that is the larger.
        var root = 1 - (1 / (9 * shape)) + (Inversion.NormalScore(logOdds) / (3 * Math.Sqrt(shape)));
        var nearZero = shape * Maths.Exp(((LogSpace.LogProbability(logOdds) + SaddlePoint.LogFactorialRest(shape)) / shape) - 1);
        var guess = Math.Max(shape * root * root * root, nearZero);
        return Inversion.OfPositive(x => LogOdds(x, shape), logOdds, guess, 1 / Math.Sqrt(shape));
    }

    private static double Series(double x, double shape)
    {
        double sum = 1, term = 1;
        for (var n = 1; term > sum * 1e-17; n++)
        {
            sum += term *= x / (shape + n);
        }

        return sum;
    }

    /// <summary>Legendre's continued fraction, by Lentz's method, for x above shape + 1.</summary>
    private static double Fraction(double x, double shape)
    {
        double value = x - shape + 1, c = value, d = 0, change = 0;
        for (var n = 1; n < 1000 && Math.Abs(change - 1) > 3e-16; n++)
        {
            double top = n * (shape - n), bottom = x - shape + (2 * n) + 1;
            (c, d) = (bottom + (top / c), 1 / (bottom + (top * d)));
            value *= change = c * d;
        }

        return 1 / value;
    }

    private static double Integral(double x, double shape, int direction) =>
        Quadrature.OfFalling(s => ((shape - x) * direction * s) - (x * LogSpace.ExpRest(direction * s)), shape - x, x);
}
