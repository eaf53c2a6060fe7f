using Ulam.Engine.Inference.Summaries;
using Ulam.Engine.Jobs;
using Ulam.Engine.Tallies;
using Ulam.Language.Diagnostics;
using Ulam.Numerics.Elementary;
using Ulam.Numerics.Statistics;
using static Ulam.Language.Diagnostics.Phrase;

namespace Ulam.Engine.Inference.Abc;

/// <summary>Turns the stored rows into a posterior's summary.</summary>
internal sealed class AbcEstimator(AbcMethod method) : IEstimator<AcceptedRows>
{
    /// <summary>With a smaller effective size, the ends of a 95% interval rest on a sample or two.</summary>
    private const int EnoughSamples = 100;

    /// <summary>And so many more for each coefficient of the regression.</summary>
    private const int EnoughPerCoefficient = 10;

    public string? Target => "storage";

    public AcceptedRows Empty() => new([], double.PositiveInfinity);

    public AcceptedRows Read(BinaryReader reader) => AcceptedRows.Read(reader);

    public double WorstExcess(AcceptedRows tally) => Math.Sqrt((double)AbcMethod.MaxNumbers / tally.Numbers);

    public JobEnd EndOf(long samples, Func<AcceptedRows> total) => total() switch
    {
        { Numbers: > 0 } => new JobEnd.Completed("samples"),
        { Closest: double.PositiveInfinity } =>
            new JobEnd.Failed(method.Proposals.Impossible(samples, method.Job.CreateGenerator().Substream(0))),
        { Closest: var closest } => new JobEnd.Failed(
            AbcMistakes.NoneAccepted(method.Proposals.Model.Matches[0].Span, samples, method.Options.Tolerance ?? 0, closest)),
    };

    public JobSummary Summarize(long samples, AcceptedRows tally)
    {
        var (rows, width) = (tally.ToArray(), method.RowLength);
        var accepted = Accepted(rows, samples);
        double[] Column(int column) => Array.ConvertAll(accepted, row => rows[(row * width) + column]);
        var logs = Column(0);
        var unit = logs.DefaultIfEmpty().Max();
        var weights = Array.ConvertAll(logs, log => log == unit ? 1 : Maths.Exp(log - unit));
        Regression Fit(double[] counted) =>
            new(Enumerable.Range(method.FirstSummary, width - 1 - method.FirstSummary).Select(Column), counted);
        var common = Fit(weights);
        OutputSummary[] outputs =
        [
            .. method.Outputs.Select((column, i) =>
            {
                var values = Column(1 + i);
                var counted = column.Output.Condition is null
                    ? weights
                    : [.. values.Zip(weights, (value, w) => double.IsNaN(value) ? 0 : w)];
                var denominators = column.Ratio is { } ratio ? Column(1 + method.Outputs.Length + ratio) : null;
                return Summarize(column.Name, values, denominators, counted, counted == weights ? common : Fit(counted));
            }),
        ];
        var size = WeightedMoments.Of(weights, weights, 0).EffectiveSize;
        var enough = EnoughSamples + (EnoughPerCoefficient * common.Rank);
        return new JobSummary(samples, outputs, samples > 0 ? [.. Warnings(outputs, accepted.Length, size, enough)] : [])
        {
            Posterior = new PosteriorSummary("abc")
            {
                EffectiveSize = size,
                Accepted = accepted.Length,
                Tolerance = method.Options.Tolerance ?? Column(width - 1).DefaultIfEmpty(double.NaN).Max(),
            },
        };
    }

    private static IEnumerable<JobWarning> Warnings(OutputSummary[] outputs, int accepted, double size, int enough)
    {
        if (accepted < enough)
        {
            Phrase cause = $"only {accepted} samples were accepted, so the intervals are rough";
            return [new(WarningCode.FewEvents, null, cause, $"raise {Option("samples")}")];
        }

        return size < enough
            ? [new(WarningCode.DegenerateWeights, null, $"{accepted:N0} accepted samples weigh as much as {size:G3} equal ones")]
            : outputs.Select(output => Doubt(output, enough)).OfType<JobWarning>();
    }

    private static JobWarning? Doubt(OutputSummary output, int enough) => output.Count < enough
        ? new JobWarning(WarningCode.FewEvents, output.Name, $"only {output.Count} accepted samples count towards '{output.Name}'")
        : output.Doubt;

    /// <summary>The numbers of the rows that count, in order. Of equal distances the earlier samples are kept.</summary>
    private int[] Accepted(double[] rows, long samples)
    {
        var (width, wanted) = (method.RowLength, Math.Ceiling(method.Options.Keep * samples * (1 - 1e-15)));
        var all = Enumerable.Range(0, rows.Length / width);
        return method.Options.Tolerance is not null || wanted >= rows.Length / width
            ? [.. all]
            : [.. all.OrderBy(row => rows[((row + 1) * width) - 1]).Take((int)wanted).Order()];
    }

    private OutputSummary Summarize(string name, double[] values, double[]? denominators, double[] weights, Regression regression)
    {
        values = regression.Adjust(values);
        if (denominators is not null)
        {
            // The delta method's values have the ratio as their mean, and its error as theirs.
            denominators = regression.Adjust(denominators);
            var bottom = WeightedMoments.Of(denominators, weights, 0).Mean;
            var ratio = WeightedMoments.Of(values, weights, 0).Mean / bottom;
            values = [.. values.Zip(denominators, (x, d) => ratio + ((x - (ratio * d)) / bottom))];
        }

        var moments = WeightedMoments.Of(values, weights, 0);
        var summary = new OutputSummary(name, moments.Count)
        {
            Chains = new(double.NaN, moments.EffectiveSize, double.NaN, moments.EffectiveSize, [], double.NaN),
        };
        if (moments.Count == 0)
        {
            return summary;
        }

        var freedom = moments.EffectiveSize - 1 - regression.Rank is > 0 and var left ? moments.EffectiveSize / left : double.NaN;
        double variance = moments.Variance * freedom, error = moments.StandardError * Math.Sqrt(freedom * regression.Inflation);
        summary = summary with
        {
            Mean = moments.Mean + 0.0,
            StandardError = error,
            Variance = variance,
            StandardDeviation = Math.Sqrt(variance),
        };
        if (denominators is not null)
        {
            var reach = new ConfidenceLevel(method.Job.Confidence).Multiplier(moments.Count) * error;
            return summary with { Lower = moments.Mean - reach, Upper = moments.Mean + reach };
        }

        var (lower, upper) = Central(values, weights, moments.Weight);
        int[] counted = [.. Enumerable.Range(0, values.Length).Where(i => weights[i] > 0)];
        var shares = Array.ConvertAll(counted, i => weights[i] / moments.Weight);
        return MeanCheck.Weighted(summary, Array.ConvertAll(counted, i => values[i]), shares, isWhole: true) with
        {
            Lower = lower,
            Upper = upper,
            Skewness = moments.Skewness,
            Kurtosis = moments.Kurtosis,
            Min = moments.Min,
            Max = moments.Max,
        };
    }

    private (double Lower, double Upper) Central(double[] values, double[] weights, double total)
    {
        double[] sorted = [.. values], shares = [.. weights];
        Array.Sort(sorted, shares);
        double Quantile(double p)
        {
            var (reached, found) = (0.0, double.NaN);
            for (var i = 0; i < sorted.Length && reached < p * total; i++)
            {
                (reached, found) = (reached + shares[i], shares[i] > 0 ? sorted[i] : found);
            }

            return found;
        }

        return (Quantile((1 - method.Job.Confidence) / 2), Quantile((1 + method.Job.Confidence) / 2));
    }
}
