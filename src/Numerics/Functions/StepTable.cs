using System.Runtime.CompilerServices;
using Ulam.Numerics.Simd;

namespace Ulam.Numerics.Functions;

/// <summary>
/// A slow function that rises in steps, read from a fine grid that is filled as it is met. Between two equal entries it has their
/// value; across a step, or off the grid, this gives NaN. Threads may share it.
/// </summary>
internal sealed class StepTable(Func<double, double> function) : ElementFunction(1, cost: 100)
{
    private const int CellsPerUnit = 256;
    private const int Reach = 8;
    private const int Cells = 2 * Reach * CellsPerUnit;

    /// <summary>NaN until it is needed: a double is written at once, so threads can share the table without a lock.</summary>
    private readonly double[] edges = [.. Enumerable.Repeat(double.NaN, Cells + 1)];

    public override int TableSize => edges.Length;

    [MethodImpl(Jit.Hot)]
    public override double Apply(params ReadOnlySpan<double> arguments)
    {
        if (arguments[0] is not (>= -Reach and < Reach))
        {
            return double.NaN;
        }

        var cell = (int)Math.Floor(arguments[0] * CellsPerUnit) + (Cells / 2);
        var value = Edge(cell);
        return value == Edge(cell + 1) ? value : double.NaN;
    }

    [MethodImpl(Jit.Inline)]
    private double Edge(int i)
    {
        if (double.IsNaN(edges[i]))
        {
            edges[i] = function(((double)i / CellsPerUnit) - Reach);
        }

        return edges[i];
    }
}
