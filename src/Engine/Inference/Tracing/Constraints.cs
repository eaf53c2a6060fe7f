using Ulam.Engine.Inference.Graphs;
using Ulam.Numerics.Arrays;
using Ulam.Numerics.Distributions;
using Ulam.Numerics.Elementary;
using Ulam.Numerics.Formulas;
using static Ulam.Numerics.Formulas.Notation;

namespace Ulam.Engine.Inference.Tracing;

/// <summary>Maps between unconstrained coordinates and a law's support.</summary>
internal static class Constraints
{
    /// <summary>The values within bounds that may be infinite or random, and the log of each derivative.</summary>
    public static (Formula Value, Formula LogJacobian) Between(Formula u, Formula lower, Formula upper)
    {
        Formula hasLower = lower > -Infinity, hasUpper = upper < Infinity, width = upper - lower;
        var inside = lower.Number == 0 ? upper * InverseLogit(u) : Min(lower + (width * InverseLogit(u)), upper);
        Formula Either(Formula both, Formula above, Formula below, Formula free) =>
            Choose(hasLower, Choose(hasUpper, both, above), Choose(hasUpper, below, free));
        return (
            Either(inside, lower + Exp(u), upper - Exp(u), u),
            Either(Log(width) + u - (2 * Log1pExp(u)), u, u, 0));
    }

    /// <summary>The inverse of <see cref="Between"/>; not finite for a value that is on or past a bound.</summary>
    public static double Free(double x, double lower, double upper) => (double.IsFinite(lower), double.IsFinite(upper)) switch
    {
        (true, true) => Maths.Log(x - lower) - Maths.Log(upper - x),
        (true, false) => Maths.Log(x - lower),
        (false, true) => Maths.Log(upper - x),
        _ => x,
    };

    public static int CoordinatesOf(VectorConstraint constraint, int width) => constraint == VectorConstraint.Simplex ? width - 1 : width;

    /// <summary>Makes zeros the centre of a simplex.</summary>
    public static double StickShift(int width, int element) => Maths.Log(width - 1 - element);

    /// <summary>One vector on a simplex, on a sphere or in a ball, and what the change of variables adds to the log density.</summary>
    public static (Value Value, Value LogJacobian) Tie(GraphBuilder graph, VectorConstraint constraint, Value coordinates, int width)
    {
        if (constraint == VectorConstraint.Simplex)
        {
            return BreakStick(graph, coordinates, width);
        }

        // The direction of a standard normal vector is uniform, and its length keeps the coordinates from drifting.
        Formula u = new Traced(coordinates), squares = new Traced(graph.Sum(graph.Lower(Square(u)), width));
        return constraint == VectorConstraint.Sphere
            ? (graph.Lower(u / Sqrt(squares)), graph.Lower(-0.5 * squares))
            : (graph.Lower(u / Sqrt(1 + squares)), graph.Lower(-(1 + (width / 2.0)) * Log1p(squares)));
    }

    /// <summary>The inverse of <see cref="Tie"/>.</summary>
    public static void Untie(VectorConstraint constraint, ReadOnlySpan<double> x, Span<double> coordinates)
    {
        var scale = constraint == VectorConstraint.Ball ? 1 / Math.Sqrt(1 - Vectors.Dot(x, x)) : 1;
        for (var (k, rest) = (coordinates.Length - 1, x[^1]); k >= 0; rest += x[k--])
        {
            coordinates[k] = constraint == VectorConstraint.Simplex ? Maths.Log(x[k] / rest) + StickShift(x.Length, k) : x[k] * scale;
        }
    }

    private static (Value, Value) BreakStick(GraphBuilder graph, Value coordinates, int width)
    {
        var parts = new Value[width];
        Formula logRest = 0, logJacobian = 0;
        for (var k = 0; k < width - 1; k++)
        {
            var u = new Traced(coordinates.Element(k)) - StickShift(width, k);
            logRest = new Traced(graph.Lower(logRest - Log1pExp(u)));
            parts[k] = graph.Lower(Exp(logRest + u));
            logJacobian = new Traced(graph.Lower(logJacobian + logRest + u - Log1pExp(u)));
        }

        parts[^1] = graph.Lower(Exp(logRest));
        return (graph.Pack(parts), graph.Lower(logJacobian));
    }
}
