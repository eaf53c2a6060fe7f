namespace Ulam.Numerics.SpecialFunctions;

/// <summary>
/// Gauss's rule for the sum of a smooth function over 2^k whole numbers in a row. Its 16 nodes are the zeros of a discrete Chebyshev
/// polynomial, so it is exact up to degree 31 (Gautschi 2004, section 1.5.2).
/// </summary>
internal static class SumRule
{
    /// <summary>From here on the nodes are close to Legendre's, and quicker than adding the terms.</summary>
    public const double LeastLength = 1 << LeastPower;

    private const int LeastPower = 10;
    private const int MostPower = 52;

    private static readonly (double Offset, double Weight)[][] Rules =
        [.. Enumerable.Range(LeastPower, MostPower - LeastPower + 1).Select(power => Build(1L << power))];

    /// <summary>For a sum over the offsets 0 to length - 1, where the length is a power of two.</summary>
    public static (double Offset, double Weight)[] Over(double length) => Rules[Math.ILogB(length) - LeastPower];

    private static (double Offset, double Weight)[] Build(double length) => [.. Enumerable.Range(0, Quadrature.Points).Select(i =>
    {
        var node = Quadrature.Point(i).Node;
        for (var step = 0; step < 4; step++)
        {
            node -= Recur(node, length).NewtonStep;
        }

        return (((length - 1) / 2) + (node * length / 2), length / Recur(node, length).Squares);
    })];

    /// <summary>Runs the recurrence of the orthonormal polynomials, scaled to -1..1. A weight is 1 over their sum of squares.</summary>
    private static (double NewtonStep, double Squares) Recur(double x, double length)
    {
        double value = 1, earlier = 0, slope = 0, earlierSlope = 0, link = 0, squares = 0;
        for (var k = 1; k <= Quadrature.Points; k++)
        {
            var next = k * Math.Sqrt((1 - (k / length * (k / length))) / ((4 * k * k) - 1));
            squares += value * value;
            (slope, earlierSlope) = (((x * slope) + value - (link * earlierSlope)) / next, slope);
            (value, earlier, link) = (((x * value) - (link * earlier)) / next, value, next);
        }

        return (value / slope, squares);
    }
}
