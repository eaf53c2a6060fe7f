using Ulam.Formats.Text;

namespace Ulam.Formats.Fields;

/// <summary>The fields that an output has in every kind of job.</summary>
internal static class OutputFields
{
    public static Field<OutputResult> Count { get; } = new("count", "The samples that count towards it.", output => output.Count)
    {
        Column = new("count", output => $"{output.Count:N0}"),
    };

    public static Field<OutputResult> Mean { get; } = new("mean", "The estimate.", output => output.Mean)
    {
        Column = new("mean", output => Digits.Supported(output.Mean, Digits.ErrorOf(output))),
    };

    public static Field<OutputResult> StandardError { get; } = new("se", "The estimate's standard error.", output => output.StandardError)
    {
        Column = new("std error", output => Digits.Error(output.StandardError)),
    };

    public static Field<OutputResult> Interval { get; } =
        new("interval", "The confidence interval.", output => new Interval(output.Lower, output.Upper))
        {
            Cells = output => [new("lower", output.Lower), new("upper", output.Upper)],
            Column = new("interval", output => Digits.Interval(output.Lower, output.Upper, Digits.ErrorOf(output))) { HasLevel = true },
        };

    public static Field<OutputResult> Variance { get; } = new("variance", "The variance of its values.", output => output.Variance)
    {
        Column = new("variance", output => Digits.Supported(output.Variance, ErrorOfVariance(output))),
    };

    public static Field<OutputResult> StandardDeviation { get; } =
        new("sd", "The standard deviation of its values.", output => output.StandardDeviation)
        {
            Column = new("sd", output => Digits.Supported(output.StandardDeviation, 3 * Digits.ErrorOf(output))),
        };

    public static Field<OutputResult> VarianceRatio { get; } =
        new("variance_ratio", "Plain Monte Carlo's variance over this run's, at equal evaluations.", output => output.VarianceRatio)
        {
            Column = new("variance ratio", output => Digits.Supported(output.VarianceRatio, output.VarianceRatio / 10))
            {
                IsInformative = output => output.VarianceRatio is not (1 or double.NaN),
            },
        };

    public static Field<OutputResult> Bias { get; } =
        new("bias", "About how far the finest grid leaves the estimate from the limit.", output => output.Bias)
        {
            IsPresent = output => output.Bias is not null,
            Column = new("bias", output => Digits.Error(output.Bias ?? double.NaN)) { IsInformative = output => output.Bias is not null },
        };

    /// <summary>Those that come before a kind's own.</summary>
    public static IReadOnlyList<Field<OutputResult>> Moments { get; } =
    [
        Count,
        Mean,
        StandardError,
        Interval,
        Variance,
        StandardDeviation,
        new("skewness", "The skewness of its values.", output => output.Skewness),
        new("kurtosis", "The kurtosis of its values, which is 3 for a normal distribution.", output => output.Kurtosis),
        new("min", "The least value seen.", output => output.Min),
        new("max", "The greatest value seen.", output => output.Max),
        VarianceRatio,
        Bias,
    ];

    /// <summary>Those that come after a kind's own.</summary>
    public static IReadOnlyList<Field<OutputResult>> Distribution { get; } =
    [
        new("quantiles", "The quantiles that were asked for, with their tail means.", output => output.Quantiles.Select(MembersOf))
        {
            IsPresent = output => output.Quantiles.Count > 0,
            Cells = output => output.Quantiles.DistinctBy(quantile => quantile.P).SelectMany(CellsOf),
        },
        new Field<OutputResult>("histogram", "Equal bins over most of its values.", output => MembersOf(output.Histogram!))
        {
            IsPresent = output => output is { Histogram: not null, Quantiles.Count: > 0 },
        }.NotInCsv(),
    ];

    private static double ErrorOfVariance(OutputResult output)
    {
        // A sample variance has the relative standard error sqrt((kurtosis - 1) / n), or about 1 / n where that vanishes.
        var error = output.Variance * Math.Max(Math.Sqrt((output.Kurtosis - 1) / output.Count), 1.0 / output.Count);
        return error < output.Variance ? error : output.Variance / 10;
    }

    private static Member[] MembersOf(HistogramResult histogram) =>
        [new("edges", histogram.Edges), new("shares", histogram.Shares), new("below", histogram.Below), new("above", histogram.Above)];

    private static Member[] MembersOf(QuantileResult quantile) =>
    [
        new("p", quantile.P),
        new("value", quantile.Value),
        new("interval", new Interval(quantile.Lower, quantile.Upper)),
        new("tail_mean", quantile.TailMean),
        new("tail_mean_interval", new Interval(quantile.TailMeanLower, quantile.TailMeanUpper)),
    ];

    private static IEnumerable<Member> CellsOf(QuantileResult quantile)
    {
        static Member[] Estimate(string name, double value, double lower, double upper) =>
            [new(name, value), new($"{name}_lower", lower), new($"{name}_upper", upper)];
        var p = Digits.Exact(quantile.P);
        return Estimate($"quantile_{p}", quantile.Value, quantile.Lower, quantile.Upper)
            .Concat(Estimate($"tail_mean_{p}", quantile.TailMean, quantile.TailMeanLower, quantile.TailMeanUpper));
    }
}
