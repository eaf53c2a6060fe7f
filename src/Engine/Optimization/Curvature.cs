using Ulam.Numerics.Arrays;

namespace Ulam.Engine.Optimization;

/// <summary>What the second derivatives of a log likelihood say of a point near its maximum.</summary>
/// <param name="Errors">Standard errors in the unit cube, from the observed information; NaN where there is none.</param>
/// <param name="Shortfall">How much higher the maximum seems to be.</param>
internal sealed record Curvature(double[] Errors, double Shortfall)
{
    /// <summary>The fall over one difference, which then spans a seventieth of a standard error and is far above rounding.</summary>
    private const double Fall = 1e-4;

    /// <summary>Of the information along an axis. Less along some direction is taken for none.</summary>
    private const double LeastInformation = 1e-7;

    /// <summary>By central differences. An axis on which the point is at an end, or has no maximum, is held fixed.</summary>
    /// <param name="point">Its value must be finite.</param>
    /// <param name="evaluate">Gives -inf where there is no value.</param>
    public static Curvature At(double[] point, Func<double[], double> evaluate)
    {
        var top = evaluate(point);
        double Moved(params (int Axis, double By)[] moves)
        {
            double[] moved = [.. point];
            Array.ForEach(moves, move => moved[move.Axis] += move.By);
            return moved.All(x => x is >= 0 and <= 1) ? evaluate(moved) - top : double.NegativeInfinity;
        }

        var axes = point.Select((_, axis) => Probe(axis, by => Moved((axis, by)))).OfType<Axis>().ToArray();
        var information = Array.ConvertAll(axes, _ => new double[axes.Length]);
        foreach (var (i, a) in axes.Index())
        {
            information[i][i] = 1;
            foreach (var (j, b) in axes[..i].Index())
            {
                var both = Moved((a.Number, a.Step), (b.Number, b.Step)) + Moved((a.Number, -a.Step), (b.Number, -b.Step));
                information[i][j] = information[j][i] = -(both + a.Bend + b.Bend) / (2 * Math.Sqrt(a.Bend * b.Bend));
            }
        }

        var errors = Array.ConvertAll(point, _ => double.NaN);
        if (axes.Length == 0 || !information.All(row => row.All(double.IsFinite))
            || (new SymmetricEigen(information) is var eigen && !(eigen.Values.Min() > LeastInformation)))
        {
            return new(errors, 0);
        }

        double[] slopes = [.. axes.Select(axis => axis.Rise / Math.Sqrt(axis.Bend))];
        var (covariance, shortfall) = (eigen.Map(value => 1 / value), 0.0);
        foreach (var (i, axis) in axes.Index())
        {
            errors[axis.Number] = axis.Step * Math.Sqrt(covariance[i][i] / axis.Bend);
            shortfall += slopes[i] * Vectors.Dot(covariance[i], slopes) / 2;
        }

        return new(errors, shortfall);
    }

    /// <summary>Null if no step gives the wanted fall.</summary>
    private static Axis? Probe(int number, Func<double, double> change)
    {
        for (var (tries, step) = (0, 1e-4); tries < 30; tries++)
        {
            double ahead = change(step), behind = change(-step), bend = -(ahead + behind);
            if (bend is > Fall and < 4 * Fall)
            {
                return new Axis(number, step, bend, (ahead - behind) / 2);
            }

            step *= bend > 0 ? Math.Clamp(Math.Sqrt(2 * Fall / bend), 0.1, 8) : 8;
        }

        return null;
    }

    /// <summary>With its first difference, and its second with the sign turned.</summary>
    private sealed record Axis(int Number, double Step, double Bend, double Rise);
}
