using Ulam.Engine.Jobs;
using Ulam.Numerics.Arrays;
using Ulam.Numerics.Simd;
using Ulam.Numerics.Statistics;
using Ulam.Numerics.Statistics.Chains;

namespace Ulam.Engine.Inference.Summaries;

/// <summary>Summarises quantities of some chains of one length, whoever drew them. Draws stand chain after chain.</summary>
internal sealed class DrawSummariser(int chains, int length, double confidence)
{
    /// <summary>With a smaller effective size the chains are warned of anyway.</summary>
    private const int LeastSizeForTails = 50;

    private readonly RankedDraws ranked = new(chains, length);

    /// <summary>Whether a long tail raises a mean's error. If not, errors are those of R's posterior package.</summary>
    public bool RaisesErrors { get; init; }

    /// <summary>Whether draws may echo those of long before, with none of that at short lags, as a ladder's returning points do.</summary>
    public bool HasEchoes { get; init; }

    private double LowerP => (1 - confidence) / 2;

    private double UpperP => (1 + confidence) / 2;

    public static OutputSummary With(OutputSummary summary, Moments moments) => summary with
    {
        Count = moments.Count,
        Mean = moments.Mean + 0.0,
        Variance = moments.Variance,
        StandardDeviation = moments.StandardDeviation,
        Skewness = moments.Skewness,
        Kurtosis = moments.Kurtosis,
        Min = moments.Min,
        Max = moments.Max,
    };

    /// <summary>A draw that is NaN is left out.</summary>
    public OutputSummary Of(string name, double[] draws)
    {
        if (draws.Length > 0 && !(double.IsNaN(Vectors.Sum(draws)) && draws.Contains(double.NaN)))
        {
            var moments = MomentsOf(draws);
            var summary = Diagnose(With(new OutputSummary(name, 0), moments), draws, moments);
            return summary with { Lower = ranked.Quantile(LowerP), Upper = ranked.Quantile(UpperP) };
        }

        var counted = Array.FindAll(draws, draw => !double.IsNaN(draw));
        if (counted.Length == 0)
        {
            return Empty(name);
        }

        var ratio = With(OfRatio(name, draws, Array.ConvertAll(draws, _ => 1.0)), MomentsOf(counted));
        Array.Sort(counted);
        return ratio with { Lower = RankedDraws.Quantile(counted, LowerP), Upper = RankedDraws.Quantile(counted, UpperP) };
    }

    /// <summary>
    /// The ratio of two means, over the draws whose top is not NaN. The error and the diagnostics are those of its linearisation, and
    /// since a ratio of means has no posterior law, the interval is that of its Monte Carlo error.
    /// </summary>
    public OutputSummary OfRatio(string name, double[] tops, double[] bottoms)
    {
        double Total(double[] values) => MomentsOf([.. values.Select((value, i) => double.IsNaN(tops[i]) ? 0 : value)]).Mean;
        double bottom = Total(bottoms), ratio = Total(tops) / bottom;
        if (!double.IsFinite(ratio))
        {
            return Empty(name);
        }

        double[] errors = [.. tops.Zip(bottoms, (top, below) => double.IsNaN(top) ? 0 : (top - (ratio * below)) / bottom)];
        var moments = MomentsOf(errors);
        var deviation = moments.StandardDeviation;
        var summary = new OutputSummary(name, tops.Count(top => !double.IsNaN(top)))
        {
            Mean = ratio + 0.0,
            StandardDeviation = deviation,
            Variance = deviation * deviation,
        };
        summary = Diagnose(summary, errors, moments);
        var reach = new ConfidenceLevel(confidence).Multiplier(summary.Count) * summary.StandardError;
        return summary with { Lower = ratio - reach, Upper = ratio + reach };
    }

    public static unsafe Moments MomentsOf(double[] values)
    {
        const int Run = 256;
        var buffer = stackalloc double[Run];
        Moments total = default;
        for (var start = 0; start < values.Length; start += Run)
        {
            var count = Math.Min(Run, values.Length - start);
            values.AsSpan(start, count).CopyTo(new Span<double>(buffer, Run));
            total = Moments.Merge(total, MomentKernel.Of<OneLane>(buffer, count));
        }

        return total;
    }

    private OutputSummary Empty(string name) => new(name, 0) { Chains = ChainDiagnostics.Undefined(chains), VarianceRatio = double.NaN };

    private OutputSummary Diagnose(OutputSummary summary, double[] draws, in Moments moments)
    {
        var (series, deviation) = (ranked.Take(draws), moments.StandardDeviation);
        var diagnostics = length < ChainDiagnostics.LeastLength || deviation == 0
            ? ChainDiagnostics.Undefined(chains)
            : WithEchoes(ChainDiagnostics.Of(series), draws, moments);
        summary = summary with
        {
            Chains = diagnostics,
            StandardError = deviation == 0 ? 0 : deviation / Math.Sqrt(diagnostics.MeanSize),
            VarianceRatio = diagnostics.MeanSize / draws.Length,
        };
        if (!(diagnostics.MeanSize >= LeastSizeForTails))
        {
            return summary;
        }

        return MeanCheck.FewEvents(summary.Name, moments.Events * Math.Min(summary.VarianceRatio, 1)) is { } few
            ? summary with { Doubt = few }
            : MeanCheck.OfDraws(draws, moments, diagnostics.MeanSize).ApplyTo(summary, RaisesErrors);
    }

    /// <summary>
    /// Sums of autocorrelations stop at the first that vanishes. Batch means see all lags, and count if they clearly differ.
    /// </summary>
    private ChainDiagnostics WithEchoes(ChainDiagnostics diagnostics, double[] draws, in Moments moments)
    {
        const int Batches = 32;
        const double ClearlySmaller = 0.75;
        if (!HasEchoes || draws.Length < 10 * Batches)
        {
            return diagnostics;
        }

        var batch = draws.Length / Batches;
        var means = MomentsOf([.. Enumerable.Range(0, Batches).Select(k => Vectors.Sum(draws.AsSpan(k * batch, batch)) / batch)]);
        var share = Batches * moments.Variance / means.Variance / diagnostics.MeanSize;
        return share < ClearlySmaller
            ? diagnostics with { MeanSize = share * diagnostics.MeanSize, BulkSize = share * diagnostics.BulkSize }
            : diagnostics;
    }
}
