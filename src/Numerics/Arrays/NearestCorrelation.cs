using Ulam.Numerics.Simd;

namespace Ulam.Numerics.Arrays;

/// <summary>
/// The correlation matrix with the least sum of squared differences from a symmetric one (Higham 2002). It is the positive part of that
/// matrix with another diagonal. Higham's alternating projections find the diagonal by steps down a gradient (Malick 2004), which are
/// lengthened here as Barzilai and Borwein (1988) do.
/// </summary>
internal sealed class NearestCorrelation() : ArrayFunction(1)
{
    /// <summary>Larger elements are no correlations, even after a stress, and would slow the search.</summary>
    public const double LargestElement = 2;

    /// <summary>The exact answer is singular. This much of the identity lets Cholesky's method take it.</summary>
    private const double LeastEigenvalue = 1e-10;

    private const double Tolerance = 1e-12;

    /// <summary>Long steps are not sure to converge, as the plain ones after them are.</summary>
    private const int LongSteps = 500;
    private const int MostSteps = 20_000;

    public override Shape? ResultShape(Shape a, Shape b) => a.IsMatrix && a.Rows == a.Columns ? a : null;

    public override double Cost(Shape a, Shape b) => 2000.0 * a.Size * a.Rows;

    /// <summary>Lanes take different numbers of steps, so each is done by itself.</summary>
    public override void Apply<V>(in ArrayCall call)
    {
        var n = call.A.Shape.Rows;
        var matrix = new double[n * n];
        for (var lane = 0; lane < V.Width; lane++)
        {
            LaneArray given = call.A.AtLane(lane), result = call.Result.AtLane(lane);
            for (var e = 0; e < matrix.Length; e++)
            {
                var mean = (given.Get<OneLane>(e).Value + given.Get<OneLane>((e % n * n) + (e / n)).Value) / 2;
                matrix[e] = e % (n + 1) == 0 ? 1 : mean;
            }

            // An idle lane can hold anything, and a gradient steps just past the limit.
            var nearest = matrix.All(element => Math.Abs(element) <= LargestElement + 1) ? Find(matrix, n, call.Cancellation) : null;
            for (var e = 0; e < matrix.Length; e++)
            {
                result.Set<OneLane>(e, nearest?[e] ?? double.NaN);
            }
        }
    }

    /// <summary>Changes the diagonal of the matrix, which starts as ones. Null if the search does not settle.</summary>
    private static double[]? Find(double[] matrix, int n, CancellationToken cancellation)
    {
        double[] excess = new double[n], change = new double[n];
        var stride = 1.0;
        for (var step = 0; step < MostSteps; step++)
        {
            var spectrum = new Spectrum(matrix, n, needsDirections: true, cancellation);
            if (step == 0 && spectrum.Values.Min() >= LeastEigenvalue / 2)
            {
                return matrix;
            }

            double[] earlier = [.. excess];
            for (var i = 0; i < n; i++)
            {
                excess[i] = spectrum.Values.Zip(spectrum.Directions, (value, v) => Math.Max(value, 0) * v[i] * v[i]).Sum() - 1;
                change[i] = earlier[i] - excess[i];
            }

            if (excess.Max(Math.Abs) <= Tolerance + (1e-15 * n * spectrum.Values.Max()))
            {
                return Assemble(spectrum, excess);
            }

            var estimate = stride * Vectors.Dot(earlier, change) / Vectors.Dot(change, change);
            stride = step is > 0 and < LongSteps && estimate > 1 ? Math.Min(estimate, 10.0 * n) : 1;
            for (var i = 0; i < n; i++)
            {
                matrix[i * (n + 1)] -= stride * excess[i];
            }
        }

        return null;
    }

    /// <summary>The positive part, scaled so that its diagonal is exactly 1.</summary>
    private static double[] Assemble(Spectrum spectrum, double[] excess)
    {
        var n = excess.Length;
        var nearest = new double[n * n];
        for (var i = 0; i < n; i++)
        {
            var row = nearest.AsSpan(i * n, i);
            foreach (var (value, direction) in spectrum.Values.Zip(spectrum.Directions))
            {
                Vectors.AddScaled(row, Math.Max(value, 0) * direction[i], direction);
            }

            for (var j = 0; j < i; j++)
            {
                row[j] *= (1 - LeastEigenvalue) / Math.Sqrt((1 + excess[i]) * (1 + excess[j]));
                nearest[(j * n) + i] = row[j];
            }

            nearest[i * (n + 1)] = 1;
        }

        return nearest;
    }
}
