using Ulam.Engine.Jobs;
using Ulam.Engine.Tallies;
using Ulam.Language.Diagnostics;
using Ulam.Numerics.Elementary;
using Ulam.Numerics.Quantiles;
using Ulam.Numerics.Simd;
using Ulam.Numerics.SpecialFunctions;
using Ulam.Numerics.Statistics;
using static Ulam.Language.Diagnostics.Phrase;

namespace Ulam.Engine.Resampling;

/// <summary>Turns replicates into the intervals of Davison and Hinkley (1997, chapter 5), and says where one is undefined.</summary>
internal sealed class BootstrapEstimator(Statistic[] statistics, double confidence) : IEstimator<BootstrapTally>
{
    /// <summary>With fewer replicates beyond an interval's end, that end is mostly noise.</summary>
    private const int EnoughBeyond = 5;

    private static readonly Bounds Undefined = new(double.NaN, double.NaN);

    private readonly double tail = (1 - confidence) / 2;

    /// <summary>BCa's levels are known only at the end, so the sketch is fine throughout.</summary>
    public SketchPlan Plan { get; } = new([(1 - confidence) / 2, (1 + confidence) / 2], IsCompact: statistics.Length > 64)
    {
        BulkCells = Math.Clamp(256_000 / Math.Max(statistics.Length, 1), 256, 8192),
    };

    public string? Target => null;

    public BootstrapTally Empty() => new(statistics, Plan);

    public BootstrapTally Read(BinaryReader reader) => Empty().Read(reader);

    public double WorstExcess(BootstrapTally tally) => 0;

    public JobSummary Summarize(long samples, BootstrapTally tally)
    {
        List<JobWarning> warnings = [];
        OutputSummary[] outputs = [.. statistics.Select((_, i) => Summarize(tally, i, warnings))];
        return new JobSummary(samples, outputs, samples > 0 ? warnings : []);
    }

    /// <summary>Why the data are too few or too wild for a bootstrap, or null.</summary>
    private static JobWarning? Doubt(Statistic statistic)
    {
        var (name, (moments, needed, index)) = (statistic.Name, statistic.Influence);
        if (index is not null)
        {
            return new(
                WarningCode.HeavyTail,
                name,
                $"a few rows decide '{name}', whose variance looks infinite (tail index about {index:F1}), "
                    + $"so its intervals may be far too short",
                $"Fit a distribution to the tail with '{Command("infer")}'");
        }

        return moments.Count < needed
            ? new(
                WarningCode.SmallSample,
                name,
                $"'{name}' rests on {moments.Count:N0} rows or groups of rows, where one of its skewness needs about {needed:N0}, "
                    + $"so its intervals may be too short",
                $"More resamples do not help; a studentised interval, or a model of the data in '{Command("infer")}', holds better")
            : null;
    }

    /// <summary>Why there is no BCa interval, or null.</summary>
    private static JobWarning? BcaObstacle(Statistic statistic, in Moments replicates, double correction, bool isTooSkewed)
    {
        const string UsePercentile = "use the percentile interval";
        JobWarning Warn(string reason, string? remedy = null) =>
            new(WarningCode.DegenerateBootstrap, statistic.Name, $"'{statistic.Name}' has no BCa interval: {reason}", remedy);
        return statistic switch
        {
            { IsFixed: true } => null,
            { Estimate: double.NaN } => Warn("its condition fails on the data itself"),
            _ when replicates.Max - replicates.Min <= statistic.Slack =>
                Warn("it is the same in every resample, so no interval says anything of its error"),
            _ when !double.IsFinite(correction) =>
                Warn("every resample lies on one side of the estimate, so the other intervals are doubtful too"),
            { Jackknife.Count: 0 } => Warn("it cannot be computed with rows left out", UsePercentile),
            { Acceleration: double.NaN } => Warn("leaving out a row never changes it", UsePercentile),
            _ when isTooSkewed => Warn("it is too skewed for this level", UsePercentile),
            _ => null,
        };
    }

    private static Bounds Quantiles(Cell[] cells, double mass, double lower, double upper)
    {
        double At(double p) => new Tail(cells, p, mass).NearestValue;
        return cells.Length == 0 || double.IsNaN(lower + upper) ? Undefined : new(At(lower), At(upper));
    }

    private OutputSummary Summarize(BootstrapTally tally, int column, List<JobWarning> warnings)
    {
        var (statistic, moments, cells) = (statistics[column], tally.Moments[column], tally.Values[column].ToCells());
        var (name, estimate, count) = (statistic.Name, statistic.Estimate, moments.Count);
        if (count == 0)
        {
            warnings.Add(new(WarningCode.FewEvents, name, $"no resample counts towards '{name}', so it has no intervals"));
            return new OutputSummary(name, 0)
            {
                Bootstrap = new(estimate, double.NaN, Undefined, Undefined, Undefined, Undefined, Undefined),
            };
        }

        double bias = moments.Mean - estimate, error = statistic.IsFixed ? 0 : moments.StandardDeviation, z = -Maths.InverseNormal(tail);
        var correction = Maths.InverseNormal(tally.HalvesBelow[column] / (2.0 * count));
        double Level(double score) => 1 - (statistic.Acceleration * score) is > 0 and var divisor
            ? NormalTail.Cdf<OneLane>(correction + (score / divisor)).Value
            : double.NaN;
        var isTooSkewed = double.IsNaN(Level(correction - z) + Level(correction + z));
        var obstacle = BcaObstacle(statistic, moments, correction, isTooSkewed);
        var (low, high) = statistic.IsFixed || obstacle is not null ? (tail, 1 - tail) : (Level(correction - z), Level(correction + z));
        var percentile = Quantiles(cells, count, tail, 1 - tail);
        var bca = obstacle is null ? Quantiles(cells, count, low, high) : Undefined;
        if (obstacle is not null)
        {
            warnings.Add(obstacle);
        }
        else if (!statistic.IsFixed && Doubt(statistic) is { } doubt)
        {
            warnings.Add(doubt);
        }
        else if (!statistic.IsFixed && Math.Min(low, 1 - high) * count < EnoughBeyond)
        {
            Phrase cause = $"fewer than {EnoughBeyond} resamples of '{name}' lie beyond its BCa interval";
            warnings.Add(new(WarningCode.FewEvents, name, cause, $"raise {Option("samples")}"));
        }

        var basic = new Bounds(estimate + (estimate - percentile.Upper), estimate + (estimate - percentile.Lower));
        var normal = new Bounds(estimate - bias - (z * error), estimate - bias + (z * error));
        return new OutputSummary(name, count)
        {
            Mean = moments.Mean + 0.0,
            StandardError = error,
            Lower = bca.Lower,
            Upper = bca.Upper,
            Variance = error * error,
            StandardDeviation = error,
            Skewness = moments.Skewness,
            Kurtosis = moments.Kurtosis,
            Min = moments.Min,
            Max = moments.Max,
            Histogram = Histogram.Of(cells, count, percentile.Lower, percentile.Upper),
            Bootstrap = new(estimate, bias, percentile, basic, normal, bca, Studentized(statistic, tally.Pivots[column], warnings)),
        };
    }

    private Bounds Studentized(Statistic statistic, QuantileSketch pivots, List<JobWarning> warnings)
    {
        if (statistic.ErrorColumn is not { } column)
        {
            return Undefined;
        }

        var ((lower, upper), error) = (Quantiles(pivots.ToCells(), pivots.Mass, tail, 1 - tail), statistics[column].Estimate);
        if (error > 0 && Math.Max(-lower, upper) < BootstrapTally.EndlessPivot)
        {
            return new(statistic.Estimate - (upper * error), statistic.Estimate - (lower * error));
        }

        var place = error > 0 ? "in too many resamples" : "on the data";
        var message = $"'{statistic.Name}' has no studentised interval: '{statistics[column].Name}' is not positive {place}";
        warnings.Add(new(WarningCode.DegenerateBootstrap, statistic.Name, message));
        return Undefined;
    }
}
