using System.Runtime.CompilerServices;
using Ulam.Numerics.Elementary;

namespace Ulam.Numerics.SpecialFunctions;

/// <summary>A density on a short interval, as the Chebyshev series through its values at points that include both ends.</summary>
internal sealed class DensityPanel
{
    public const int Degree = 16;

    /// <summary>cos(π j / Degree), over a whole turn.</summary>
    private static readonly double[] Cosines =
        [.. Enumerable.Range(0, 2 * Degree).Select(j => Maths.Sin(Math.PI * (0.5 - ((double)j / Degree))))];

    private readonly double[] series = new double[Degree + 1];
    private readonly double[] integral = new double[Degree + 2];

    /// <param name="start">Its lower end.</param>
    /// <param name="end">Its upper end.</param>
    /// <param name="density">Finite and not negative.</param>
    public DensityPanel(double start, double end, Func<double, double> density)
    {
        (Start, End) = (start, end);
        var values = new double[Degree + 1];
        for (var j = 0; j <= Degree; j++)
        {
            values[j] = density(j switch { 0 => end, Degree => start, _ => At(Cosines[j]) });
            var nodeWeight = j % Degree == 0 ? 1.0 : 2;
            for (var k = 0; k <= Degree; k++)
            {
                series[k] += values[j] * Cosines[j * k % (2 * Degree)] * (nodeWeight / (k % Degree == 0 ? 2 : 1) / Degree);
            }
        }

        for (var k = 1; k < integral.Length; k++)
        {
            integral[k] = ((series[k - 1] * (k == 1 ? 2 : 1)) - series.ElementAtOrDefault(k + 1)) / (2 * k);
        }

        integral[0] = -Chebyshev.Sum(integral, -1);
        Mass = Math.Max(Chebyshev.Sum(integral, 1), 0) * HalfWidth;
        Error = (Math.Abs(series[^1]) + Math.Abs(series[^2]) + Math.Abs(series[^3])) * (end - start);
        IsSteep = values.Max() > 20 * values.Min();
    }

    public double Start { get; }

    public double End { get; }

    public double Mass { get; }

    /// <summary>About how far the mass of any part may be off.</summary>
    public double Error { get; }

    /// <summary>Whether its low parts have fewer right digits than its high ones.</summary>
    public bool IsSteep { get; }

    private double HalfWidth => (End - Start) / 2;

    public double Density(double x) => Math.Max(Chebyshev.Sum(series, Place(x)), 0);

    public double MassBelow(double x) => Math.Clamp(Chebyshev.Sum(integral, Place(x)) * HalfWidth, 0, Mass);

    /// <summary>The point with this share of the mass below it, by Newton's steps inside a bracket.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public double Invert(double share)
    {
        double low = -1, high = 1, t = (2 * share) - 1, target = share * Mass / HalfWidth;
        for (var step = 0; step < 60; step++)
        {
            double miss = Chebyshev.Sum(integral, t) - target, move = miss / Chebyshev.Sum(series, t);
            if (Math.Abs(move) < 1e-8)
            {
                return Math.Clamp(At(t - move), Start, End);
            }

            (low, high) = miss < 0 ? (t, high) : (low, t);
            t = t - move > low && t - move < high ? t - move : (low + high) / 2;
        }

        return At(t);
    }

    private double At(double t) => Start + (HalfWidth * (1 + t));

    private double Place(double x) => Math.Clamp(((x - Start) / HalfWidth) - 1, -1, 1);
}
