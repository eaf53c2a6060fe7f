using System.Runtime.CompilerServices;
using Ulam.Numerics.Elementary;
using Ulam.Numerics.Functions;
using Ulam.Numerics.Simd;

namespace Ulam.Numerics.Designs;

/// <summary>
/// A slow quantile function of the normal score, as Chebyshev series on short pieces. A piece is fitted when it is first met, and
/// left to the function itself unless the fit is as good as an error of 1e-10 in the score. Threads may share it.
/// </summary>
internal sealed class ScoreTable(Func<double, double> quantile) : ElementFunction(1, cost: 120)
{
    public const int Size = Pieces * Terms;

    private const int Terms = 10;
    private const int PiecesPerUnit = 8;
    private const int Reach = 12;
    private const int Pieces = 2 * Reach * PiecesPerUnit;

    private readonly double[]?[] series = new double[Pieces][];

    [MethodImpl(Jit.Hot)]
    public override double Apply(params ReadOnlySpan<double> arguments)
    {
        var place = (arguments[0] + Reach) * PiecesPerUnit;
        var piece = double.ConvertToIntegerNative<int>(place);
        if (!(place is >= 0 and < Pieces) || (series[piece] ??= Fit(piece)) is not { Length: Terms } terms)
        {
            return quantile(arguments[0]);
        }

        return Chebyshev.Sum(terms, (2 * (place - piece)) - 1);
    }

    private static double Cosine(int order, int node) => Trigonometry.Cos<OneLane>(order * (node + 0.5) * Math.PI / Terms).Value;

    private double[] Fit(int piece)
    {
        var values = Enumerable.Range(0, Terms)
            .Select(node => quantile(((piece + ((Cosine(1, node) + 1) / 2)) / PiecesPerUnit) - Reach))
            .ToArray();
        var terms = Enumerable.Range(0, Terms)
            .Select(order => values.Index().Sum(node => node.Item * Cosine(order, node.Index)) * (order == 0 ? 1 : 2) / Terms)
            .ToArray();
        var allowed = (1e-10 * PiecesPerUnit * Math.Abs(values[0] - values[^1])) + (4e-15 * Math.Abs(values[0]));
        return Math.Abs(terms[^1]) + Math.Abs(terms[^2]) <= allowed ? terms : [];
    }
}
