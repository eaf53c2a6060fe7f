using Ulam.Engine.Estimation;
using Ulam.Engine.Experiments;
using Ulam.Engine.Jobs;
using Ulam.Numerics.Elementary;
using Ulam.Numerics.Statistics;
using static Ulam.Engine.Estimation.EstimateWarnings;

namespace Ulam.Engine.Multilevel;

/// <summary>
/// Giles' rules (2008, 2015): half of the squared error goes to the variance, spread over the levels at least cost, and levels are added
/// until the bias that is left fits the other half. It works on the summaries of whole rounds, one for each level.
/// </summary>
/// <param name="steps">Those of level 0.</param>
/// <param name="mostLevels">At least 3.</param>
/// <param name="precision">The root mean square error wanted of every output.</param>
/// <param name="confidence">The level of the intervals.</param>
internal sealed class LevelBalance(double steps, int mostLevels, PrecisionTarget precision, double confidence)
{
    private const int FirstLevels = 3;
    private const int FirstSamples = 2048;

    /// <summary>So that a rough variance cannot commit the job to far too much, and a stopped job has a recent result.</summary>
    private const int MostGrowth = 4;

    /// <summary>Steps in one unit. A lease is sized by the samples of other levels, which can be far cheaper.</summary>
    private const long UnitSteps = 1 << 26;

    public long LargestUnit(int level) => (long)(UnitSteps / Cost(level));

    public bool IsMet(JobSummary[] levels) => Columns(levels).All(column => column.IsMet);

    public long Forecast(JobSummary[] levels) => (long)Math.Min(Wanted(levels).Sum(), ExperimentOptions.MaxSamples);

    /// <summary>Null once the precision is met.</summary>
    public long[]? NextCounts(JobSummary[] levels)
    {
        if (levels.Length == 0)
        {
            return [.. Enumerable.Repeat<long>(FirstSamples, FirstLevels)];
        }

        var columns = Columns(levels).ToArray();
        if (columns.Any(column => column.Error > column.Allowed))
        {
            long Grown(double wanted, JobSummary level) => (long)Math.Clamp(wanted, level.Samples, MostGrowth * (double)level.Samples);
            return [.. Wanted(levels).Zip(levels, Grown)];
        }

        if (columns.All(column => column.Bias <= column.Allowed))
        {
            return null;
        }

        var counts = levels.Select(level => level.Samples);
        return levels.Length < mostLevels ? [.. counts, FirstSamples] : [.. counts];
    }

    public JobSummary Summarize(JobSummary[] levels)
    {
        var (columns, samples) = (Columns(levels).ToArray(), levels.Sum(level => level.Samples));
        var multiplier = new ConfidenceLevel(confidence).Multiplier(long.MaxValue);
        var finestSamples = levels.Select((level, i) => level.Samples * Cost(i)).Sum() / Math.ScaleB(steps, levels.Length - 1);
        var outputs = columns.Select((column, c) =>
        {
            // Each level adds what its finer grid's variance has over its coarser one's.
            var added = levels.Skip(1).Sum(level => level.Sweep[1].Outputs[c].Variance - level.Sweep[0].Outputs[c].Variance);
            var variance = levels[0].Outputs[c].Variance + added;
            var reach = (multiplier * column.Error) + column.Bias;
            return new OutputSummary(column.Parts[0].Name, column.Parts.Sum(part => part.Count))
            {
                Mean = column.Mean,
                StandardError = column.Error,
                Lower = column.Mean - reach,
                Upper = column.Mean + reach,
                Bias = column.Bias,
                Variance = variance,
                StandardDeviation = Math.Sqrt(variance),
                VarianceRatio = variance / finestSamples / column.Error / column.Error,
            };
        });
        var missed = columns.Where(column => !column.IsMet).Select(column => new JobWarning(
            WarningCode.PrecisionNotMet,
            column.Parts[0].Name,
            $"'{column.Parts[0].Name}' has a standard error of {Show(column.Error)} and a bias of about {Show(column.Bias)}"));
        return new JobSummary(samples, [.. outputs], [.. levels[0].Warnings, .. missed])
        {
            Levels = samples == 0
                ? []
                : [.. levels.Select((level, i) => new LevelSummary(Math.ScaleB(steps, i), level.Samples, Parts(level)))],
        };
    }

    private static IReadOnlyList<OutputSummary> Parts(JobSummary level) => level.Sweep is [_, var fine] ? fine.Differences : level.Outputs;

    private double Cost(int level) => Math.ScaleB(steps, level) * (level == 0 ? 1 : 1.5);

    private IEnumerable<Column> Columns(JobSummary[] levels) => Enumerable.Range(0, levels.FirstOrDefault()?.Outputs.Count ?? 0).Select(c =>
        new Column(Array.ConvertAll(levels, level => Parts(level)[c]), precision, levels[0].Warnings.Any(warning =>
            warning.Code == WarningCode.FewEvents && warning.Output == levels[0].Outputs[c].Name)));

    /// <summary>For each level, the most that any output needs, with a little to spare so that one more round usually does.</summary>
    private double[] Wanted(JobSummary[] levels)
    {
        var wanted = new double[levels.Length];
        foreach (var column in Columns(levels))
        {
            var deviations = column.Parts.Zip(levels, (part, level) => part.StandardError * Math.Sqrt(level.Samples)).ToArray();
            var total = deviations.Select((deviation, i) => deviation * Math.Sqrt(Cost(i))).Sum();
            for (var i = 0; i < wanted.Length; i++)
            {
                var samples = total == 0 ? 0 : 1.05 * (deviations[i] / column.Allowed) * (total / column.Allowed) / Math.Sqrt(Cost(i));
                wanted[i] = Math.Max(wanted[i], column.IsBlind || double.IsNaN(samples) ? double.PositiveInfinity : samples);
            }
        }

        return wanted;
    }

    /// <summary>One output: level 0's estimate and each later level's correction. It is blind while it has too few events.</summary>
    private sealed record Column(OutputSummary[] Parts, PrecisionTarget Precision, bool IsBlind)
    {
        public double Mean => Parts.Sum(part => part.Mean);

        public double Error => Math.Sqrt(Parts.Sum(part => part.StandardError * part.StandardError));

        /// <summary>Of the error and of the bias. Without events, no value is small enough.</summary>
        public double Allowed => IsBlind ? double.NegativeInfinity : Precision.HalfWidthAt(Mean) / Math.Sqrt(2);

        public bool IsMet => Error <= Allowed && Bias <= Allowed;

        /// <summary>
        /// The corrections still to come, if they go on shrinking as the last ones did, by a factor from √2 to 2 a level.
        /// </summary>
        public double Bias
        {
            get
            {
                var sizes = Parts.Skip(1).Select(part => Math.Abs(part.Mean)).ToArray();
                if (sizes is not [var first, .., var last])
                {
                    return double.NaN;
                }

                var factor = last == 0 ? 2 : Math.Clamp(Maths.Exp(Maths.Log(first / last) / (sizes.Length - 1)), Math.Sqrt(2), 2);
                return Math.Max(last, sizes[^2] / factor) / (factor - 1);
            }
        }
    }
}
