using Ulam.Numerics.Elementary;

namespace Ulam.Numerics.SpecialFunctions;

/// <summary>The beta law. A point comes as x and y = 1 - x, and its CDF as log odds, so that both ends keep their digits.</summary>
internal static class IncompleteBeta
{
    /// <summary>Near the mean the continued fraction grows with the smaller shape, so that beyond this an integral is quicker.</summary>
    private const double LargestFractionShape = 5000;

    /// <summary>A tail smaller than this would lose too many digits as the complement of the other.</summary>
    private const double LeastComplement = 1e-3;

    public static double LogOdds(double x, double y, double a, double b)
    {
        if (!(x > 0 && y > 0 && a > 0 && b > 0 && a + b <= double.MaxValue))
        {
            if (x <= 0 || b == 0)
            {
                return double.NegativeInfinity;
            }

            return y <= 0 || a == 0 ? double.PositiveInfinity : double.NaN;
        }

        return x * (b + 1) <= y * (a + 1) ? BelowCentre(x, y, a, b) : -BelowCentre(y, x, b, a);
    }

    /// <summary>x / y at the quantile.</summary>
    public static double QuantileOdds(double logOdds, double a, double b)
    {
        var spread = Math.Sqrt((1 / a) + (1 / b));
        var guess = a / b * Maths.Exp(Inversion.NormalScore(logOdds) * spread);
        return Inversion.OfPositive(odds => LogOddsAtOdds(odds, a, b), logOdds, guess, spread);
    }

    private static double LogOddsAtOdds(double odds, double a, double b) =>
        odds > double.MaxValue ? odds : LogOdds(odds / (1 + odds), 1 / (1 + odds), a, b);

    private static double BelowCentre(double x, double y, double a, double b)
    {
        var front = LogFront(x, y, a, b);
        var isLarge = Math.Min(a, b) > LargestFractionShape && x * b > y * a / 2;
        var log = front + Maths.Log(isLarge ? Integral(y, x, b, a, double.MaxValue) : Fraction(x, y, a, b));
        if (log < -LeastComplement)
        {
            return LogSpace.LogOdds(log);
        }

        // The upper tail is the mass up to the centre, from where the fraction for the rest converges.
        double centreX = (a + 1) / (a + b + 2), centreY = (b + 1) / (a + b + 2);
        var beyond = Maths.Exp(LogFront(centreX, centreY, a, b) - front) * Fraction(centreY, centreX, b, a);
        var distance = Maths.Log(centreX / centreY) + Maths.Log(y) - Maths.Log(x);
        return -LogSpace.LogOdds(front + Maths.Log(Integral(x, y, a, b, distance) + beyond));
    }

    /// <summary>log(x^a y^b / B(a, b)), the density of log(x / y).</summary>
    private static double LogFront(double x, double y, double a, double b)
    {
        // A mean that is very close to a huge shape loses the gap between them when it is rounded.
        static double Deviance(double shape, double mean, double gap) =>
            Math.Abs(gap) < 1e-9 * shape ? gap / shape * gap * (0.5 + (gap / shape / 3)) : SaddlePoint.Deviance(shape, mean);
        var (n, gap) = (a + b, (a * y) - (b * x));
        return SaddlePoint.LogFactorialRest(n) - SaddlePoint.LogFactorialRest(a) - SaddlePoint.LogFactorialRest(b)
            - Deviance(a, n * x, gap) - Deviance(b, n * y, -gap) + Maths.Log(Math.Min(a, b) * (Math.Max(a, b) / n));
    }

    /// <summary>The lower tail over the front, in the form of DiDonato and Morris (1992), which does not cancel when y is tiny.</summary>
    private static double Fraction(double x, double y, double a, double b)
    {
        double gap = (a * y) - (b * x) + 1, value = a / (a + 1) * gap, c = value, d = 0, change = 0;
        for (var m = 1; m < 2000 && Math.Abs(change - 1) > 3e-16; m++)
        {
            double odd = a + ((2 * m) - 1), part = m * ((b - m) * x) / odd;
            var top = (a + (m - 1)) / odd * ((a + b + (m - 1)) * x) * part;
            var bottom = m + part + ((a + m) / (odd + 2) * (gap + (m * (1 + y))));
            (c, d) = (bottom + (top / c), 1 / (bottom + (top * d)));
            value *= change = c * d;
        }

        return 1 / value;
    }

    /// <summary>The mass above x, up to a distance in log(x / y), over the front.</summary>
    private static double Integral(double x, double y, double a, double b, double distance)
    {
        var slope = (a * y) - (b * x);
        double LogIntegrand(double s) => s < 600
            ? (slope * s) - ((a + b) * Maths.Log1p((y * LogSpace.ExpRest(-x * s)) + (x * LogSpace.ExpRest(y * s))))
            : (a * s) - ((a + b) * Maths.Log1p(Maths.Exp(Maths.Log(x) + s)));
        return Quadrature.OfFalling(LogIntegrand, slope, (a + b) * x * y, distance);
    }
}
