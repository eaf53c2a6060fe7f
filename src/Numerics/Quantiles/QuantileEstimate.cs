namespace Ulam.Numerics.Quantiles;

/// <summary>A quantile and the mean of those above it, with their intervals. A bound past the samples is infinite or NaN.</summary>
internal sealed record QuantileEstimate(
    double P, double Value, double Lower, double Upper, double TailMean, double TailMeanLower, double TailMeanUpper)
{
    /// <summary>The sketch's own error, measured at under 6% of the sampling error, adds less than this to an interval.</summary>
    private const double SketchAllowance = 1.002;

    /// <summary>Whether what lies beyond the quantile is worth fewer than ten samples.</summary>
    public bool IsThin { get; private init; }

    /// <param name="cells">In ascending order.</param>
    /// <param name="mass">The weight that counts as probability 1.</param>
    /// <param name="p">Strictly between 0 and 1.</param>
    /// <param name="multiplier">The standard errors on either side; 0 for an output that depends on no draw.</param>
    public static QuantileEstimate Of(Cell[] cells, double mass, double p, double multiplier)
    {
        // Importance weights may not reach a quantile at all.
        var tail = new Tail(cells, p, mass);
        if (tail.ValueAt(0) is var value && !double.IsFinite(value))
        {
            return new(p, double.NaN, double.NaN, double.NaN, double.NaN, double.NaN, double.NaN) { IsThin = true };
        }

        // The interval is one of order statistics, so it needs no density; half a sample corrects for continuity.
        var at = Array.Find(cells, cell => cell.Value == value);
        var reach = (multiplier * SketchAllowance * tail.RankError()) + (at.Square / at.Weight / 2);
        var (lower, upper) = multiplier == 0 ? (value, value) : (tail.ValueAt(-reach), tail.ValueAt(reach));

        // The tail mean is q + E[max(x - q, 0)] / (1 - p), in which an error in q cancels to first order (Rockafellar and Uryasev).
        var excess = Cell.Of(value, Array.FindAll(cells, cell => cell.Value > value));
        var tailMean = value + (Math.Max(excess.Offset, 0) / (mass * (1 - p)));
        var error = Math.Sqrt(Math.Max(excess.SquareSpread - (excess.Offset * excess.Offset / mass), 0)) / (mass * (1 - p));
        var tailReach = double.IsFinite(upper) ? multiplier * error : double.NaN;
        return new(p, value, lower, upper, tailMean, tailMean - tailReach, Math.Max(tailMean + tailReach, upper))
        {
            IsThin = tail.Weight < 3.16 * tail.RankError(),
        };
    }
}
