using Ulam.Numerics.Elementary;

namespace Ulam.Numerics.SpecialFunctions;

/// <summary>
/// The generalised inverse Gaussian law in s, the distance of log x from its mode, where the log density has fallen by
/// A (e^s - 1 - s) + B (e^-s - 1 + s). Integrals of that take the place of Bessel functions.
/// </summary>
internal readonly struct GigLaw
{
    private readonly double lambda;
    private readonly double psi;
    private readonly double chi;
    private readonly double mode;
    private readonly double rightWeight;
    private readonly double leftWeight;

    public GigLaw(double lambda, double psi, double chi)
    {
        (this.lambda, this.psi, this.chi) = (lambda, psi, chi);
        double half = Math.Abs(lambda) / 2, mixed = Math.Sqrt(psi) * Math.Sqrt(chi) / 2, most = Math.Max(half, mixed);
        var larger = half + (most * Math.Sqrt((half / most * (half / most)) + (mixed / most * (mixed / most))));
        var smaller = mixed / larger * mixed;
        (rightWeight, leftWeight, mode) = lambda >= 0 ? (larger, smaller, larger / psi * 2) : (smaller, larger, chi / larger / 2);
    }

    /// <summary>The width of the peak in s.</summary>
    public double Spread => 1 / Math.Sqrt(rightWeight + leftWeight);

    /// <summary>With psi or chi at 0 it is a gamma law or an inverse one, whose tail in s may be too long to integrate.</summary>
    private bool IsGamma => psi == 0 || chi == 0;

    public double At(double s) => mode * Maths.Exp(s / 2) * Maths.Exp(s / 2);

    public double Drop(double s) => Term(rightWeight, s) + Term(leftWeight, -s);

    public double DropAt(double x) => Drop(Place(x));

    /// <summary>The log of the integral of e^-Drop.</summary>
    public double LogWidth() => IsGamma
        ? SaddlePoint.LogFactorialRest(Math.Abs(lambda)) - Maths.Log(Math.Abs(lambda))
        : Maths.Log(Beyond(0, 1) + Beyond(0, -1));

    public double LogOdds(double x)
    {
        if (IsGamma)
        {
            return chi == 0 ? IncompleteGamma.LogOdds(x * psi / 2, lambda) : -IncompleteGamma.LogOdds(chi / Math.Abs(x) / 2, -lambda);
        }

        return double.IsNaN(x) ? x : LogOdds(x, LogWidth());
    }

    public double Quantile(double logOdds)
    {
        if (IsGamma || double.IsNaN(logOdds))
        {
            return chi == 0 ? IncompleteGamma.Quantile(logOdds, lambda) / psi * 2 : chi / IncompleteGamma.Quantile(-logOdds, -lambda) / 2;
        }

        var (self, logWidth, spread) = (this, LogWidth(), Math.Min(Spread, 1));
        var guess = At(Math.Clamp(Inversion.NormalScore(logOdds) * spread, -3, 3));
        return Inversion.OfPositive(x => self.LogOdds(x, logWidth), logOdds, guess, spread);
    }

    private static double Term(double weight, double s) => (weight, s) switch
    {
        (0, _) => 0,
        (_, < 700) => weight * LogSpace.ExpRest(s),
        _ => Maths.Exp(Maths.Log(weight) + s),
    };

    private double Place(double x) => double.IsNormal(x / mode) ? Maths.Log(x / mode) : Maths.Log(x) - Maths.Log(mode);

    private double LogOdds(double x, double logWidth)
    {
        var s = Place(x);
        var (side, drop) = (s < 0 ? -1 : 1, Drop(s));
        return -side * (double.IsFinite(drop) ? LogSpace.LogOdds(Maths.Log(Beyond(s, side)) - drop - logWidth) : double.NegativeInfinity);
    }

    /// <summary>The integral from s outwards, over the integrand at s.</summary>
    private double Beyond(double s, int side)
    {
        double growth = Maths.Exp(s / 2), right = rightWeight * growth * growth, left = leftWeight / growth / growth;
        var slope = side * (Math.Abs(s) < 1 ? (leftWeight * Maths.Expm1(-s)) - (rightWeight * Maths.Expm1(s)) : lambda - right + left);
        return Quadrature.OfFalling(t => (slope * t) - Term(right, side * t) - Term(left, -side * t), slope, right + left);
    }
}
