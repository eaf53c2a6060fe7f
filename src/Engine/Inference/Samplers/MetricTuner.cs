using Ulam.Numerics.Arrays;
using Ulam.Numerics.Elementary;

namespace Ulam.Engine.Inference.Samplers;

/// <summary>
/// Fits a metric to the latest draws and their gradients, as nutpie does: along any direction the variance is taken to be
/// sqrt(var(draw) / var(gradient)), which for a normal posterior is exact after a few draws. Directions are found from the older half
/// of the draws, and kept only where the newer half confirms that they pay.
/// </summary>
/// <param name="size">The coordinates.</param>
/// <param name="sharers">How many tuners of one chain share the room for their windows.</param>
internal sealed class MetricTuner(int size, int sharers)
{
    /// <summary>Up to this many coordinates all directions are searched, and beyond it only those that the draws span.</summary>
    private const int LargestSearch = 128;

    /// <summary>A window this long comes late enough for the chain to have reached the posterior.</summary>
    private const int SettledDraws = 100;

    /// <summary>Up to this many coordinates, the draws of a window can confirm even slight stretches in all directions.</summary>
    private const int Few = 16;
    private const double Ridge = 1e-9;

    private readonly int capacity = Math.Clamp(1_000_000 / size / sharers, 8, 400);

    /// <summary>A ring of positions, each followed by its gradient.</summary>
    private double[] window = [];

    /// <summary>Whether it has changed the metric. The last 15% of warm-up are left to the step size.</summary>
    public bool Learn(Iteration iteration, Point point, Metric metric, CancellationToken cancellation)
    {
        long seen = iteration.Number + 1, last = iteration.Warmup - Math.Max(iteration.Warmup * 15 / 100, 10), due = 10;
        if (seen > last)
        {
            return false;
        }

        window = window.Length > 0 ? window : new double[capacity * 2 * size];
        point.Position.Numbers(size).CopyTo(Row(seen - 1));
        point.Gradient.Numbers(size).CopyTo(Row(seen - 1)[size..]);
        while (due < seen)
        {
            due += Math.Max(10, due / 2);
        }

        if (seen < 10 || (seen != last && (seen != due || seen > last * 0.8)))
        {
            return false;
        }

        var count = (int)Math.Min(seen / 2, capacity);
        double[][] Recent(Range part) => [.. Enumerable.Range(0, count).Select(i => Row(seen - count + i)[part].ToArray())];
        Fit(Recent(..size), Recent(size..), metric, cancellation);
        window = seen == last ? [] : window;
        return true;
    }

    public void Sync(StateCodec state) => state.SyncResized(ref window);

    /// <summary>Centres the rows, and gives the sum of squares of each column.</summary>
    private static double[] Centre(double[][] rows)
    {
        double[] origin = [.. rows[0]], mean = new double[origin.Length], squares = new double[origin.Length];
        foreach (var row in rows)
        {
            Vectors.AddScaled(row, -1, origin);
            Vectors.AddScaled(mean, 1.0 / rows.Length, row);
        }

        foreach (var row in rows)
        {
            for (var i = 0; i < row.Length; i++)
            {
                row[i] -= mean[i];
                squares[i] += row[i] * row[i];
            }
        }

        return squares;
    }

    private static double[][] Project(double[][] rows, double[][] basis) =>
        Array.ConvertAll(rows, row => Array.ConvertAll(basis, axis => Vectors.Dot(row, axis)));

    /// <summary>An orthonormal basis of the rows' span, by Gram and Schmidt.</summary>
    private static double[][] Span(IEnumerable<double[]> rows, CancellationToken cancellation)
    {
        List<double[]> basis = [];
        foreach (var axis in rows.Select(row => row.ToArray()))
        {
            cancellation.ThrowIfCancellationRequested();
            var before = Vectors.Dot(axis, axis);
            basis.ForEach(known => Vectors.AddScaled(axis, -Vectors.Dot(axis, known), known));
            if (Vectors.Dot(axis, axis) is var after && after > before * 1e-12)
            {
                Vectors.Scale(axis, 1 / Math.Sqrt(after));
                basis.Add(axis);
            }
        }

        return [.. basis];
    }

    private static double[][] Covariance(double[][] rows)
    {
        double[][] columns = [.. Enumerable.Range(0, rows[0].Length).Select(i => Array.ConvertAll(rows, row => row[i]))];
        var matrix = Project(columns, columns);
        var ridge = Ridge * matrix.Select((row, i) => row[i]).Average();
        for (var i = 0; i < matrix.Length; i++)
        {
            matrix[i][i] += ridge;
        }

        return matrix;
    }

    /// <summary>The eigenvectors of the matrix S with S cov(gradients) S = cov(draws).</summary>
    private static double[][] Axes(double[][] draws, double[][] gradients, CancellationToken cancellation)
    {
        SymmetricEigen Between(double[][] outer, double[][] inner)
        {
            cancellation.ThrowIfCancellationRequested();
            return new(SymmetricEigen.Multiply(SymmetricEigen.Multiply(outer, inner), outer));
        }

        var ofGradients = new SymmetricEigen(Covariance(gradients));
        var middle = Between(ofGradients.Map(Math.Sqrt), Covariance(draws)).Map(Math.Sqrt);
        return Between(ofGradients.Map(value => 1 / Math.Sqrt(value)), middle).Directions;
    }

    /// <summary>From sums of squares, the standard deviation that fits; NaN, 0 or infinite where the chain has not moved.</summary>
    private static double Spread(double ofDraws, double ofGradients) => Math.Sqrt(Math.Sqrt(ofDraws / ofGradients));

    /// <summary>
    /// How much to take off the log of each stretch. Along an axis of a normal posterior the deviations of draws and gradients multiply
    /// to 1. Far more marks a curved ridge, whose walls move: steps that fit it in one place then diverge in another.
    /// </summary>
    private static double Doubt(double[][] draws, double[][] gradients)
    {
        var bend = Centre(draws).Zip(Centre(gradients), (draw, gradient) => Math.Sqrt(draw * gradient)).Average() / draws.Length;
        return Math.Clamp(3 * Maths.Log(bend / 1.35), 0, 1.2);
    }

    private Span<double> Row(long iteration) => window.AsSpan((int)(iteration % capacity) * 2 * size, 2 * size);

    private void Fit(double[][] draws, double[][] gradients, Metric metric, CancellationToken cancellation)
    {
        // Among many coordinates, one that is tied to the others mixes slowly at that scale, so it ends with its draws' own spread.
        var goesByDraws = size > Few && draws.Length >= SettledDraws;
        double[] ofDraws = Centre(draws), ofGradients = Centre(gradients);
        for (var i = 0; i < size; i++)
        {
            var spread = goesByDraws ? Math.Sqrt(ofDraws[i] / draws.Length) : Spread(ofDraws[i], ofGradients[i]);
            var scale = spread is > 1e-30 and < 1e30 ? spread : metric.Scales[i];
            metric.Scales[i] = scale;
            Array.ForEach(draws, draw => draw[i] /= scale);
            Array.ForEach(gradients, gradient => gradient[i] *= scale);
        }

        var older = size <= LargestSearch ? draws.Length / 2 : Math.Min(draws.Length / 2, LargestSearch / 2);
        metric.Stretch(size > 1 && older >= 5
            ? Stretches((draws[..older], gradients[..older]), (draws[older..], gradients[older..]), cancellation)
            : []);
    }

    private (double[] Direction, double Factor)[] Stretches(
        (double[][] Draws, double[][] Gradients) older, (double[][] Draws, double[][] Gradients) newer, CancellationToken cancellation)
    {
        Centre(older.Draws);
        Centre(older.Gradients);
        var basis = Span(older.Draws.Concat(older.Gradients), cancellation);
        if (basis.Length < 2)
        {
            return [];
        }

        // A degenerate fit can give axes that are not finite or not orthogonal.
        var found = SymmetricEigen.Multiply(Axes(Project(older.Draws, basis), Project(older.Gradients, basis), cancellation), basis);
        var axes = Span(found, cancellation);
        (double[][] draws, double[][] gradients) = (Project(newer.Draws, axes), Project(newer.Gradients, axes));
        var noise = Math.Max(size <= Few ? 0.1 : 0.2, 1.5 / Math.Sqrt(draws.Length));
        var doubt = axes.Length == size && draws.Length >= SettledDraws ? Doubt(draws, gradients) : 0;
        return
        [
            .. axes.Zip(Centre(draws).Zip(Centre(gradients), Spread), (axis, spread) => (axis, Log: Maths.Log(spread)))
                .Where(stretch => Math.Abs(stretch.Log) - doubt is var strength && strength > noise && strength < 20)
                .Select(stretch => (stretch.axis, Maths.Exp(stretch.Log - Math.CopySign(doubt, stretch.Log)))),
        ];
    }
}
