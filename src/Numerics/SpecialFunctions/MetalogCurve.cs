using Ulam.Numerics.Elementary;

namespace Ulam.Numerics.SpecialFunctions;

/// <summary>
/// An unbounded metalog's quantile as a function of the log odds t. It is m(c) + s(c) t, where c is the probability less ½, and m and s
/// are polynomials (Keelin 2016).
/// </summary>
/// <param name="coefficients">Those of m and s in turn, from the lowest power.</param>
internal readonly ref struct MetalogCurve(ReadOnlySpan<double> coefficients)
{
    private const int NewtonSteps = 40;
    private const int MostSteps = 1200;

    /// <summary>Steps of at most 1/64 in the probability, out to where it rounds to 0 or 1.</summary>
    private static readonly Point[] Grid =
    [
        .. Enumerable.Range(-164, 329).Select(i => Point.At((i / 16.0) + (Math.Sign(i) * Math.Max(Math.Abs(i) - 96, 0) * 7 / 16.0))),
    ];

    private readonly ReadOnlySpan<double> coefficients = coefficients;

    /// <summary>Whether it rises everywhere, as a quantile function must.</summary>
    public bool Rises()
    {
        if (!(Evaluate(new Point(0, -0.5, 0)).Slope >= 0 && Evaluate(new Point(0, 0.5, 0)).Slope >= 0))
        {
            return false;
        }

        double before = 0, here = 0;
        for (var i = 0; i < Grid.Length; i++)
        {
            var next = Evaluate(Grid[i]).Slope;

            // A parabola through three points lies less than an eighth of their second difference below the least.
            var mayDip = i >= 2 && here <= before && here <= next && here < before + next - (2 * here);
            if (!(next > 0) || (mayDip && !(LeastSlope(Grid[i - 2].LogOdds, Grid[i].LogOdds) > 0)))
            {
                return false;
            }

            (before, here) = (here, next);
        }

        return true;
    }

    /// <summary>The log odds at which a rising curve has this value: Newton's method, kept inside the bracket found so far.</summary>
    public double Invert(double value)
    {
        double low = double.NegativeInfinity, high = double.PositiveInfinity, t = double.IsFinite(value) ? 0 : value;
        for (var step = 0; step < MostSteps && double.IsFinite(t); step++)
        {
            var (here, slope) = Evaluate(Point.At(t));
            var next = t + ((value - here) / slope);
            if (!(Math.Abs(next - t) > 1e-10 * (1 + Math.Abs(t))))
            {
                return here == value ? t : next;
            }

            (low, high) = here < value ? (t, high) : (low, t);
            if (high - low <= 1e-15 * (1 + Math.Abs(t)))
            {
                return t;
            }

            var cautious = double.IsFinite(high - low) ? low + ((high - low) / 2) : t + Math.CopySign(1 + Math.Abs(t), value - here);
            t = next > low && next < high && step < NewtonSteps ? next : cautious;
        }

        return t;
    }

    /// <summary>By ternary search, between two points that have one minimum between them.</summary>
    private double LeastSlope(double low, double high)
    {
        while (high - low > 1e-8)
        {
            var third = (high - low) / 3;
            var isLeft = Evaluate(Point.At(low + third)).Slope < Evaluate(Point.At(high - third)).Slope;
            (low, high) = isLeft ? (low, high - third) : (low + third, high);
        }

        return Evaluate(Point.At(low)).Slope;
    }

    private (double Value, double Slope) Evaluate(Point point)
    {
        var (t, c, weight) = point;
        double value = 0, byCentred = 0, scale = 0;
        for (var i = coefficients.Length - 2; i >= 0; i -= 2)
        {
            byCentred = (byCentred * c) + value;
            value = (value * c) + coefficients[i] + (coefficients[i + 1] * t);
            scale = (scale * c) + coefficients[i + 1];
        }

        return (value, scale + (weight * byCentred));
    }

    /// <param name="LogOdds">t.</param>
    /// <param name="Centred">c.</param>
    /// <param name="Weight">The derivative of c by t.</param>
    private readonly record struct Point(double LogOdds, double Centred, double Weight)
    {
        public static Point At(double logOdds)
        {
            double odds = Maths.Exp(-Math.Abs(logOdds)), larger = 1 / (1 + odds);
            return new(logOdds, Math.CopySign(larger - 0.5, logOdds), odds * larger * larger);
        }
    }
}
