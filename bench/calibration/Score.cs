using MathNet.Numerics.Distributions;

namespace Ulam.Calibration;

/// <summary>How the runs of one or more trials came out.</summary>
internal sealed record Score
{
    public const double LeastCoverage = 0.92, MostFalseAlarms = 0.02, MostErrorsOff = 5;

    /// <summary>A share fails if its bound would give one so bad less often than this. The suite judges about a thousand shares.</summary>
    private const double Significance = 0.001;

    public int Runs { get; init; }

    /// <summary>The runs with any warning.</summary>
    public int WarnedRuns { get; init; }

    /// <summary>The estimates on which no warning bears.</summary>
    public int Unwarned { get; init; }

    public int Covered { get; init; }

    public int FarOff { get; init; }

    public double Seconds { get; init; }

    public double Coverage => (double)Covered / Unwarned;

    public double WarnedShare => (double)WarnedRuns / Runs;

    public bool CoversEnough => IsWithinChance(LeastCoverage, Unwarned, Covered);

    public bool IsQuietEnough => IsWithinChance(1 - MostFalseAlarms, Runs, Runs - WarnedRuns);

    public static Score operator +(Score a, Score b) => new()
    {
        Runs = a.Runs + b.Runs,
        WarnedRuns = a.WarnedRuns + b.WarnedRuns,
        Unwarned = a.Unwarned + b.Unwarned,
        Covered = a.Covered + b.Covered,
        FarOff = a.FarOff + b.FarOff,
        Seconds = a.Seconds + b.Seconds,
    };

    public static Score Total(IEnumerable<Score> scores) => scores.Aggregate(new Score(), (sum, score) => sum + score);

    private static bool IsWithinChance(double share, int tries, int successes) =>
        successes >= share * tries || Binomial.CDF(share, tries, successes) >= Significance;
}
