namespace Ulam.Engine.Optimization;

/// <summary>The simplex search of Nelder and Mead (1965), for a local maximum in the unit cube.</summary>
internal static class Simplex
{
    private const double FirstEdge = 0.02;
    private const int MostStepsPerDimension = 200;

    /// <param name="start">Its value must be finite.</param>
    /// <param name="evaluate">Gives -inf where there is no value.</param>
    /// <param name="tolerance">It ends once the corners' values differ by no more.</param>
    public static Candidate Maximize(Candidate start, Func<double[], double> evaluate, double tolerance)
    {
        Candidate At(IEnumerable<double> coordinates) => coordinates.ToArray() is var point && point.All(x => x is >= 0 and <= 1)
            ? new(point, evaluate(point))
            : new(point, double.NegativeInfinity);
        var dimensions = start.Point.Length;
        Candidate[] corners =
        [
            start,
            .. Enumerable.Range(0, dimensions).Select(
                axis => At(start.Point.Select((x, i) => i == axis ? Inwards(x) : x))),
        ];
        for (var step = 0; ; step++)
        {
            corners = [.. corners.OrderByDescending(corner => corner.Value)];
            var (best, worst) = (corners[0], corners[^1]);
            if (best.Value - worst.Value <= tolerance || step == MostStepsPerDimension * dimensions)
            {
                return best;
            }

            double[] centre =
            [
                .. Enumerable.Range(0, dimensions).Select(i => corners[..^1].Aggregate(0.0, (sum, c) => sum + c.Point[i]) / dimensions),
            ];
            Candidate Beyond(double reach) => At(centre.Zip(worst.Point, (middle, x) => middle + (reach * (middle - x))));
            var reflected = Beyond(1);
            if (reflected.Value > corners[^2].Value)
            {
                corners[^1] = reflected.Value > best.Value && Beyond(2) is var further && further.Value > reflected.Value
                    ? further
                    : reflected;
            }
            else if (Beyond(reflected.Value > worst.Value ? 0.5 : -0.5) is var nearer
                && nearer.Value > Math.Max(reflected.Value, worst.Value))
            {
                corners[^1] = nearer;
            }
            else
            {
                corners = [best, .. corners[1..].Select(corner => At(corner.Point.Zip(best.Point, (x, top) => (x + top) / 2)))];
            }
        }
    }

    private static double Inwards(double x) => x + (x < 0.5 ? FirstEdge : -FirstEdge);
}
