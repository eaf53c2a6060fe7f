using Ulam.Numerics.Elementary;

namespace Ulam.Numerics.Statistics;

/// <summary>
/// Finds what the tails of some samples do to the interval of their mean. Where a long tail holds much of the variance, samples that
/// have not reached far give both a low mean and a low error. A warning alone would pick out the samples that did reach far and leave
/// the rest with even less coverage, so the interval is first lengthened, and the warning comes only well after that. The constants
/// are fitted to lognormal, Pareto, Weibull and compound samples of 30 to 100,000 values; bench/calibration measures the outcome.
/// </summary>
internal readonly record struct SampleTails(TailShape Below, TailShape Above, Moments Moments)
{
    /// <summary>A tail index of 2 or less means an infinite variance; the margin is about one standard error of its estimate.</summary>
    private const double InfiniteVarianceIndex = 2.2;

    /// <summary>Unless one sample holds this share of the squared deviations, the variance has settled whatever the tail's slope.</summary>
    private const double TellingShare = 0.01;

    /// <summary>A tail whose <see cref="Imbalance"/> is above this is beyond mending.</summary>
    private const double GreatestImbalance = 3.5;

    /// <summary>Whether the interval of the mean cannot be made to hold.</summary>
    public bool IsHeavy => InfiniteIndex is not null || Math.Abs(Imbalance(Spread, Moments.Events)) > GreatestImbalance;

    /// <summary>The index of the heavier tail, if it makes the variance look infinite.</summary>
    public double? InfiniteIndex
    {
        get
        {
            var hill = Math.Max(LooksInfinite(Below) ? Below.Hill : 0, LooksInfinite(Above) ? Above.Hill : 0);
            return hill > 0 ? 1 / hill : null;
        }
    }

    /// <summary>By what factors the two sides of the mean's interval must be lengthened.</summary>
    public (double Below, double Above) Stretches => IsHeavy ? (1, 1) : StretchesFor(Spread, Moments.Events);

    /// <summary>The distance between the two tails.</summary>
    public double BulkRange => Math.Max(Below.Edge + Above.Edge, 0);

    /// <summary>
    /// The least standard deviation of the samples' sum under any design, which can fix how many samples fall into the outermost cell
    /// but not how far they reach there. Two like tails skew the estimate less than one does.
    /// </summary>
    public double SpreadOfOutermost
    {
        get
        {
            double below = OutermostDeviation(Below), above = OutermostDeviation(Above);
            return 4 * (Math.Max(below, above) - (Math.Min(below, above) / 2));
        }
    }

    /// <summary>The standard deviation of the samples' sum.</summary>
    private double Spread => Moments.StandardDeviation * Math.Sqrt(Moments.Count);

    /// <summary>As <see cref="Stretches"/>, for a sum with this standard deviation, which so many of the samples make up.</summary>
    public (double Below, double Above) StretchesFor(double spread, double events)
    {
        static double Stretch(double imbalance) => imbalance > 1 ? (2 * Math.Min(imbalance, GreatestImbalance)) - 1 : 1;
        var imbalance = Imbalance(spread, events);
        return (Stretch(-imbalance), Stretch(imbalance));
    }

    private static double OutermostDeviation(TailShape tail) => tail.MeanExcess * (1 + (2 * Math.Min(tail.Hill, 1)));

    /// <summary>
    /// How much longer the upper tail is than the lower, beside the spread of the sum. Up to 1 either way it is harmless.
    /// </summary>
    private double Imbalance(double spread, double events)
    {
        var harmless = 0.045 + (0.45 / Math.Sqrt(events));
        return (Length(Above) - Length(Below)) / spread / harmless;
    }

    /// <summary>A tail that falls like a power goes on further than its samples show.</summary>
    private double Length(TailShape tail) => tail.MeanExcess * Maths.Exp(4 * Math.Clamp(PowerOf(tail) - 0.25, 0, 10));

    /// <summary>Among few samples Hill's estimate reaches into the bulk, where even an exponential tail looks like a power.</summary>
    private double PowerOf(TailShape tail) => tail.Hill - Math.Min(6 / Math.Sqrt(Moments.Events), 0.3);

    private bool LooksInfinite(TailShape tail)
    {
        var furthest = tail.Furthest / Spread;
        return PowerOf(tail) > 1 / InfiniteVarianceIndex && furthest * furthest > TellingShare && Moments.Events >= 100;
    }
}
