using Ulam.Engine.Estimation;
using Ulam.Engine.Execution;
using Ulam.Engine.Inference.Settings;
using Ulam.Engine.Inference.Summaries;
using Ulam.Engine.Jobs;
using Ulam.Engine.Tallies;
using Ulam.Numerics.Elementary;
using Ulam.Numerics.Statistics;
using static Ulam.Language.Diagnostics.Phrase;

namespace Ulam.Engine.Inference.Importance;

/// <summary>Turns weighted moments into a posterior's summary.</summary>
internal sealed class ImportanceEstimator(ImportanceMethod method, double? targetSize) : IEstimator<WeightedTally>
{
    /// <summary>With a smaller effective size, the weights' own variance is too rough to rest an error on.</summary>
    private const int EnoughSamples = 200;

    public string? Target => targetSize is null ? null : "ess";

    public WeightedTally Empty() => new(new WeightedMoments[method.MomentCount], method.Kept);

    public WeightedTally Read(BinaryReader reader) => WeightedTally.Read(reader, method.Kept);

    public double WorstExcess(WeightedTally tally) => double.MinNumber(Math.Sqrt(targetSize!.Value / tally.Moments[^1].EffectiveSize), 1e6);

    public JobEnd EndOf(long samples, Func<WeightedTally> total) => total().Moments[^1].Count > 0
        ? new JobEnd.Completed("samples")
        : new JobEnd.Failed(method.Proposals.Impossible(samples, method.Job.CreateGenerator().Substream(0)));

    public JobSummary Summarize(long samples, WeightedTally tally)
    {
        var weights = tally.Moments[^1];
        var size = weights.EffectiveSize;
        OutputSummary[] outputs = [.. method.Rows.Columns.Select((column, i) => Summarise(column, i, tally, samples))];
        var check = CheckWeights(tally, samples);
        var ofWeights = size < EnoughSamples && size < 0.9 * samples ? FewWeights(samples, size) : null;
        ofWeights ??= check.IsHeavy ? MeanCheck.HeavyWeights : null;
        JobWarning?[] warnings =
        [
            ofWeights,
            .. outputs.Select(output => ofWeights is null ? output.Doubt : null),
            size < targetSize
                ? new(WarningCode.PrecisionNotMet, null, $"the ESS is {size:N0}, short of the {targetSize:N0} asked for")
                : null,
            .. outputs.Where(output => output.Count == 0 && samples > 0).Select(output => EstimateWarnings.NoSamples(output.Name)),
        ];
        return new JobSummary(samples, outputs, [.. warnings.OfType<JobWarning>()])
        {
            Posterior = new PosteriorSummary(SamplerKind.Importance.Name())
            {
                EffectiveSize = size,
                LogEvidence = weights.LogUnit + Maths.Log(weights.Weight / samples),
                LogEvidenceError = Math.Sqrt(Math.Max((samples / size) - 1, 0) / (samples - 1)) * (check.IsHeavy ? 1 : check.Stretch),
            },
        };
    }

    private static JobWarning FewWeights(long samples, double size) => new(
        WarningCode.DegenerateWeights,
        null,
        $"{samples:N0} samples weigh as much as {size:G3} equal ones, so the estimates and their errors may be far off",
        $"Propose nearer to the posterior with 'via', or use {Option("sampler", "auto")}");

    /// <summary>The kept samples hold all the large weights.</summary>
    private static MeanCheck CheckWeights(WeightedTally tally, long samples)
    {
        var weights = tally.Moments[^1];
        double[] shares = [.. tally.Kept.Select(sample => Maths.Exp(sample.LogWeight - weights.LogUnit) / weights.Weight)];
        return MeanCheck.Of(shares, Math.Sqrt(Math.Max((1 / weights.EffectiveSize) - (1.0 / samples), 0)));
    }

    private static OutputSummary Checked(OutputSummary summary, WeightedMoments moments, KeptSample[] kept, int column)
    {
        var counted = Array.FindAll(kept, sample => !double.IsNaN(sample.Values[column]));
        var shares = Array.ConvertAll(counted, sample => Maths.Exp(sample.LogWeight - moments.LogUnit) / moments.Weight);
        var values = Array.ConvertAll(counted, sample => sample.Values[column]);
        return MeanCheck.Weighted(summary, values, shares, isWhole: counted.Length == moments.Count);
    }

    private OutputSummary Summarise(OutputColumn column, int index, WeightedTally tally, long samples)
    {
        var top = tally.Moments[index];
        var summary = new OutputSummary(column.Name, top.Count)
        {
            VarianceRatio = top.Variance / (top.StandardError * top.StandardError) / samples,
            Chains = new(double.NaN, top.EffectiveSize, double.NaN, top.EffectiveSize, [], double.NaN),
        };
        if (top.Count == 0)
        {
            return summary;
        }

        if (column.Ratio is { } ratio)
        {
            return OfRatio(summary, top, tally.Moments[method.Rows.Columns.Length + ratio], tally.Moments[method.Rows.Values + ratio]);
        }

        var (lower, upper) = Interval(tally.Kept, index);
        summary = summary with
        {
            Mean = top.Mean + 0.0,
            StandardError = top.StandardError,
            Lower = lower,
            Upper = upper,
            Variance = top.Variance,
            StandardDeviation = Math.Sqrt(top.Variance),
            Skewness = top.Skewness,
            Kurtosis = top.Kurtosis,
            Min = top.Min,
            Max = top.Max,
        };
        return Checked(summary, top, tally.Kept, index);
    }

    /// <summary>The cross products follow from the squares of the sum. The interval is that of the Monte Carlo error.</summary>
    private OutputSummary OfRatio(OutputSummary summary, WeightedMoments top, WeightedMoments bottom, WeightedMoments sum)
    {
        var ratio = top.Mean / bottom.Mean;
        double Residual(Func<WeightedMoments, double> squares) =>
            Math.Max(squares(top) - (ratio * (squares(sum) - squares(top) - squares(bottom))) + (ratio * ratio * squares(bottom)), 0)
            / (bottom.Mean * bottom.Mean);
        double error = Math.Sqrt(Residual(moments => moments.Scatter)) / top.Weight, variance = Residual(moments => moments.Variance);
        var reach = new ConfidenceLevel(method.Job.Confidence).Multiplier(top.Count) * error;
        return summary with
        {
            Mean = ratio + 0.0,
            StandardError = error,
            Lower = ratio - reach,
            Upper = ratio + reach,
            Variance = variance,
            StandardDeviation = Math.Sqrt(variance),
        };
    }

    /// <summary>A kept sample stands for its own weight or, if that is more, for the priority that it had to beat.</summary>
    private (double Lower, double Upper) Interval(KeptSample[] kept, int column)
    {
        var (counted, bar) = kept.Length < method.Kept || kept.Length == 0
            ? (kept, double.NegativeInfinity)
            : (kept[..^1], kept[^1].Priority.Log);
        var sorted = counted.Where(sample => !double.IsNaN(sample.Values[column])).OrderBy(sample => sample.Values[column]).ToArray();
        double unit = sorted.Select(sample => sample.LogWeight).Append(bar).Max(), total = 0;
        var running = new double[sorted.Length];
        for (var i = 0; i < sorted.Length; i++)
        {
            total += Maths.Exp(Math.Max(sorted[i].LogWeight, bar) - unit);
            running[i] = total;
        }

        double Quantile(double p) =>
            sorted.Length == 0 ? double.NaN : sorted[Array.FindIndex(running, sum => sum >= p * total)].Values[column];
        return (Quantile((1 - method.Job.Confidence) / 2), Quantile((1 + method.Job.Confidence) / 2));
    }
}
