using Ulam.Numerics.Elementary;

namespace Ulam.Numerics.SpecialFunctions;

/// <summary>Integrals by the 16-point Gauss-Legendre rule. Its cost does not grow with a law's arguments, as that of series does.</summary>
internal static class Quadrature
{
    public const int Points = 16;

    /// <summary>The integrands are analytic within π/2 of the real line, which on a panel this wide gives full precision.</summary>
    private const double WidestPanel = 2;

    private const double SteepestFall = 12;
    private const double NegligibleLog = -42;

    /// <summary>Enough to cross the logarithms of all doubles.</summary>
    private const int MostPanels = 2000;

    private static ReadOnlySpan<double> Nodes =>
    [
        0.09501250983763744, 0.2816035507792589, 0.45801677765722737, 0.6178762444026438,
        0.755404408355003, 0.8656312023878318, 0.9445750230732326, 0.9894009349916499,
    ];

    private static ReadOnlySpan<double> Weights =>
    [
        0.1894506104550685, 0.18260341504492358, 0.16915651939500254, 0.14959598881657674,
        0.12462897125553388, 0.09515851168249279, 0.062253523938647894, 0.027152459411754096,
    ];

    /// <summary>The rule on -1..1.</summary>
    public static (double Node, double Weight) Point(int index) =>
        (index % 2 == 0 ? Nodes[index / 2] : -Nodes[index / 2], Weights[index / 2]);

    /// <summary>The integral of e^f from 0 to the limit, for a smooth f that starts at 0 and, but for a gentle rise, falls.</summary>
    /// <param name="logIntegrand">f.</param>
    /// <param name="slope">f'(0).</param>
    /// <param name="curvature">About -f''(0).</param>
    /// <param name="limit">Where to stop, if the integrand is not negligible before.</param>
    public static double OfFalling(Func<double, double> logIntegrand, double slope, double curvature, double limit = double.MaxValue)
    {
        double sum = 0, start = 0, level = 0, width = Math.Min(10 / (Math.Abs(slope) + (2.4 * Math.Sqrt(curvature))), WidestPanel);
        for (var panel = 0; panel < MostPanels && start < limit && level > NegligibleLog; panel++)
        {
            double end = Math.Min(start + width, limit), half = (end - start) / 2, next = logIntegrand(end);
            if (level - next > SteepestFall)
            {
                width = half;
                continue;
            }

            for (var i = 0; i < Points; i++)
            {
                var (node, weight) = Point(i);
                sum += half * weight * Maths.Exp(logIntegrand(start + (half * (1 + node))));
            }

            width = level - next < SteepestFall / 3 ? Math.Min(2 * width, WidestPanel) : width;
            (start, level) = (end, next);
        }

        return sum;
    }
}
