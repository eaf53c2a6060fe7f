using Ulam.Numerics.Elementary;

namespace Ulam.Numerics.SpecialFunctions;

/// <summary>
/// A law of the whole numbers between two ends whose CDF has no closed form, so that its tails are summed. Its masses must have one peak
/// or one trough. Long, smooth stretches are summed by <see cref="SumRule"/>, so the cost hardly grows with the number of values.
/// </summary>
internal abstract class BoundedCount(double first, double last)
{
    /// <summary>A smaller tail is summed itself. As the complement of the other, it could miss the step that a quantile is on.</summary>
    private const double LeastComplement = 0.1;

    /// <summary>The most by which the log mass may change over one use of the rule.</summary>
    private const double SteepestChange = 12;

    private const double NegligibleLog = -39;

    /// <summary>Each term adds a rounding error, so a new run starts from an exact mass.</summary>
    private const int LongestRun = 256;

    public double First => first;

    public double Last => last;

    public abstract double Mean { get; }

    public abstract double Variance { get; }

    /// <summary>At k + offset, continued smoothly between whole numbers. The two come apart, since their sum would be rounded.</summary>
    public abstract double LogMass(double k, double offset = 0);

    /// <summary>P(k + 1) / P(k).</summary>
    public abstract double Ratio(double k);

    /// <summary>log(P(X ≤ k) / P(X > k)), for a whole k.</summary>
    public double LogOdds(double k)
    {
        if (!(k >= first && k < last))
        {
            return (k < first ? -1 : k - last + 1) * double.PositiveInfinity;
        }

        double Tail(int side) => LogSum(side < 0 ? k : k + 1, side);
        var outward = k < Mean ? -1 : 1;
        var log = Tail(outward);
        return log < -LeastComplement ? -outward * LogSpace.LogOdds(log) : outward * LogSpace.LogOdds(Tail(-outward));
    }

    public double Quantile(double logOdds) =>
        first + Inversion.OfCount(k => LogOdds(first + k), logOdds, Guess(logOdds) - first, sd: 0, last - first);

    /// <summary>Where the search for a quantile starts.</summary>
    protected virtual double Guess(double logOdds) => Mean + (Math.Sqrt(Variance) * Inversion.NormalScore(logOdds));

    /// <summary>The log of the mass from k to the end on one side.</summary>
    private double LogSum(double k, int side)
    {
        double end = side < 0 ? first : last, total = double.NegativeInfinity, logHere = LogMass(k);
        double? logAtEnd = null;
        while (!double.IsNaN(logHere))
        {
            var left = Math.Abs(end - k) + 1;
            var (sum, count) = ByRule(k, side, logHere) ?? ByTerms(k, side, left);
            var log = logHere + Maths.Log(sum);
            total = Math.Max(total, log) + Maths.Log1p(Maths.Exp(-Math.Abs(total - log)));
            if (count == left)
            {
                return total;
            }

            // Once the masses fall, none of the rest is above both the next one and the last.
            k += side * count;
            var logNext = LogMass(k);
            if (logNext <= logHere && !(Math.Max(logNext, logAtEnd ??= LogMass(end)) + Maths.Log(left) - total > NegligibleLog))
            {
                return total;
            }

            logHere = logNext;
        }

        return logHere;
    }

    /// <summary>Some masses from k on, over the one at k. Null where they are steep, or near the poles beyond an end.</summary>
    private (double Sum, double Count)? ByRule(double k, int side, double logHere)
    {
        var room = side < 0 ? Math.Min(last - k, (k - first) / 2) : Math.Min(k - first, (last - k) / 2);
        for (var length = room < 1 ? 0 : Math.ScaleB(1, Math.ILogB(room)); length >= SumRule.LeastLength; length /= 2)
        {
            if (Math.Abs(LogMass(k, side * length) - logHere) <= SteepestChange)
            {
                var sum = 0.0;
                foreach (var (offset, weight) in SumRule.Over(length))
                {
                    sum += weight * Maths.Exp(LogMass(k, side * offset) - logHere);
                }

                return (sum, length);
            }
        }

        return null;
    }

    private (double Sum, double Count) ByTerms(double k, int side, double left)
    {
        double sum = 0, term = 1, count = 0;
        for (; count < Math.Min(left, LongestRun) && term is > 1e-35 and < 1e35; count++)
        {
            sum += term;
            term = side < 0 ? term / Ratio(k - count - 1) : term * Ratio(k + count);
        }

        return (sum, count);
    }
}
