using System.Runtime.CompilerServices;
using Ulam.Numerics.Elementary;
using Ulam.Numerics.Simd;

namespace Ulam.Numerics.Functions;

/// <summary>
/// A slow function that is smooth on the scale of a normal score, as Chebyshev series on short pieces. A piece is fitted when it is
/// first met, and kept if its last terms are as small as an error of 1e-10 in the argument. Threads may share it.
/// </summary>
/// <param name="function">The function.</param>
/// <param name="leavesGaps">Whether it gives NaN where no fit holds, rather than call the function.</param>
internal sealed unsafe class ChebyshevTable(Func<double, double> function, bool leavesGaps = false) : ElementFunction(1, cost: 60)
{
    private const int Terms = 10;
    private const int PiecesPerUnit = 8;
    private const int Reach = 12;
    private const int Pieces = 2 * Reach * PiecesPerUnit;

    private readonly double[]?[] series = new double[Pieces][];

    public override int TableSize => Pieces * Terms;

    [MethodImpl(Jit.Hot)]
    public override double Apply(params ReadOnlySpan<double> arguments) => At(arguments[0]);

    public override RowKernel Bind<V>(RowCall call) => new Kernel(this, call);

    [MethodImpl(Jit.Inline)]
    public double At(double x)
    {
        var place = (x + Reach) * PiecesPerUnit;
        var piece = double.ConvertToIntegerNative<int>(place);
        if (place is >= 0 and < Pieces && SeriesOf(piece) is { Length: Terms } terms)
        {
            return Chebyshev.Sum(terms, (2 * (place - piece)) - 1);
        }

        return leavesGaps ? double.NaN : function(x);
    }

    private static double Cosine(int order, int node) => Trigonometry.Cos<OneLane>(order * (node + 0.5) * Math.PI / Terms).Value;

    [MethodImpl(Jit.Inline)]
    private double[] SeriesOf(int piece) => series[piece] ??= Fit(piece);

    private double[] Fit(int piece)
    {
        var values = Enumerable.Range(0, Terms)
            .Select(node => function(((piece + ((Cosine(1, node) + 1) / 2)) / PiecesPerUnit) - Reach))
            .ToArray();
        var terms = Enumerable.Range(0, Terms)
            .Select(order => values.Index().Sum(node => node.Item * Cosine(order, node.Index)) * (order == 0 ? 1 : 2) / Terms)
            .ToArray();
        var allowed = (1e-10 * PiecesPerUnit * Math.Abs(values[0] - values[^1])) + (4e-15 * Math.Abs(values[0]));
        return Math.Abs(terms[^1]) + Math.Abs(terms[^2]) <= allowed ? terms : [];
    }

    private sealed class Kernel(ChebyshevTable table, RowCall call) : RowKernel
    {
        [MethodImpl(Jit.Hot)]
        public override void Run(int lanes)
        {
            var (source, target, active) = (call.Arguments[0], call.Result, call.Active);
            for (var lane = 0; lane < lanes; lane++)
            {
                target.Data[lane] = active[lane] ? table.At(source[lane]) : target.Data[lane];
            }
        }
    }
}
