using System.Numerics;
using System.Runtime.CompilerServices;
using Ulam.Engine.Execution;
using Ulam.Engine.Inference.Importance;
using Ulam.Engine.Jobs;
using Ulam.Engine.Tallies;
using Ulam.Language.Diagnostics;
using Ulam.Language.Semantics;
using Ulam.Numerics.Simd;

namespace Ulam.Engine.Inference.Abc;

/// <summary>
/// Simulates from the priors, and stores the samples whose summaries lie near those observed. To keep a share of them, a pilot finds the
/// summaries' spreads and a distance within which more than that share is sure to lie; the closest are picked at the end.
/// </summary>
internal sealed class AbcMethod : IMethod
{
    /// <summary>
    /// A job stops once it has stored so many numbers, by when its Monte Carlo error is far below that of the approximation.
    /// </summary>
    public const int MaxNumbers = 4_000_000;

    private const int MostAdjusted = 100;
    private const int SpreadSamples = 2048;

    private readonly Model model;

    /// <summary>The log weight, the outputs, their denominators and the summaries.</summary>
    private readonly OutputColumn[] columns;
    private readonly double[] observed;
    private readonly double[] scales;

    /// <summary>The distance within which a sample is stored, by the bits in its number. The last serves for all longer numbers.</summary>
    private readonly double[] reaches;

    public AbcMethod(JobDefinition job, AbcOptions options, CancellationToken cancellation)
    {
        var bound = job.ParseModel().Bind(job.Inputs, job.MaxSteps, cancellation);
        (Job, Options, Outputs) = (job, options, OutputColumn.Of(bound));
        observed = bound.Matches.Count > 0 ? [.. bound.Matches.SelectMany(match => match.Observed)] : throw AbcMistakes.NoMatch();
        if (options.Adjusts && observed.Length > MostAdjusted)
        {
            throw AbcMistakes.TooManyToAdjust(observed.Length, MostAdjusted);
        }

        Proposals = new Proposals(bound);
        model = Proposals.Model;
        columns =
        [
            .. ColumnReader.ColumnsOf(model.LogWeight!),
            .. Outputs,
            .. Outputs.Where(column => column.Ratio is not null).Select(ColumnReader.DenominatorOf),
            .. bound.Matches.SelectMany(match => ColumnReader.ColumnsOf(match.Value)),
        ];
        scales = Array.ConvertAll(observed, _ => 1.0);
        reaches = options.Tolerance is { } tolerance ? [tolerance] : Pilot(cancellation);
    }

    public JobDefinition Job { get; }

    public AbcOptions Options { get; }

    public Proposals Proposals { get; }

    public OutputColumn[] Outputs { get; }

    /// <summary>Where the summaries start among the columns.</summary>
    public int FirstSummary => columns.Length - observed.Length;

    /// <summary>A row has the columns, with each summary less its observed value and only if it adjusts, and last the distance.</summary>
    public int RowLength => (Options.Adjusts ? columns.Length : FirstSummary) + 1;

    public long MissingObservations => model.MissingObservations;

    public long SharedBytes => sizeof(double) * (model.FixedNumbers + StoredNumbers);

    public long WorkerBytes => ColumnReader.BytesFor(model, columns.Length) + (sizeof(double) * StoredNumbers / 8);

    private long StoredNumbers => 3 * (long)Math.Min(MaxNumbers, (double)Options.Samples * RowLength);

    public IJobPlan Start() => NewPlan();

    public IJobPlan Resume(byte[] checkpoint) => Bytes.Read(checkpoint, NewPlan().Restore);

    public IUnitWorker CreateWorker() => new LeafWorker<AcceptedRows>(NewReader(), Accept, fault => fault.Fault.InSample(fault.Sample));

    /// <summary>The median absolute deviation, as a normal law's sd; or the mean one, if most values are equal.</summary>
    private static double Spread(List<double> values)
    {
        values.Sort();
        double[] gaps = [.. values.Select(value => Math.Abs(value - values[values.Count / 2])).Order()];
        var median = gaps.ElementAtOrDefault(gaps.Length / 2);
        var spread = median > 0 ? 1.4826 * median : 1.2533 * gaps.Aggregate(0.0, (sum, gap) => sum + (gap / gaps.Length));
        return spread is > 0 and <= double.MaxValue ? spread : 1;
    }

    private static int BitsIn(long number) => 64 - BitOperations.LeadingZeroCount((ulong)number);

    private SimulationPlan<AcceptedRows> NewPlan() => new(Options.Samples, new AbcEstimator(this));

    private ColumnReader NewReader() => new(model, Job.CreateGenerator(), columns);

    /// <summary>It takes the job's own first samples, so a fault in it is the job's lowest.</summary>
    private double[] Pilot(CancellationToken cancellation)
    {
        using var reader = NewReader();
        IEnumerable<ColumnReader> Leaves(long samples)
        {
            for (long first = 0; first < samples; first += ColumnReader.Capacity)
            {
                yield return reader.Run(first, ColumnReader.Capacity, cancellation) is var (sample, fault)
                    ? throw new ModelException(fault.InSample(sample), isFault: true)
                    : reader;
            }
        }

        var values = Array.ConvertAll(observed, _ => new List<double>());
        foreach (var leaf in Leaves(SpreadSamples))
        {
            for (var lane = 0; lane < ColumnReader.Capacity; lane++)
            {
                for (var i = 0; i < values.Length && double.IsFinite(leaf[0][lane]); i++)
                {
                    values[i].Add(leaf[FirstSummary + i][lane]);
                }
            }
        }

        Array.ConvertAll(values, Spread).CopyTo(scales, 0);
        var size = (long)Math.Clamp(20 / Options.Keep, SpreadSamples, 1 << 20);
        double[] distances = [.. Leaves(size).SelectMany(leaf => Distances(leaf, new double[ColumnReader.Capacity]).ToArray())];
        Array.Sort(distances);

        // The chance that less than the share of so many samples, or of more, lies within the distance is about 1e-8.
        double Reach(double samples) =>
            (Options.Keep + (6 * Math.Sqrt(Options.Keep / samples)) + (12 / samples)) is < 1 and var share
                ? Math.Min(distances[(int)(share * distances.Length)], double.MaxValue)
                : double.MaxValue;
        return [.. Enumerable.Range(0, BitsIn(size) + 1).Select(bits => Reach((1L << bits) / 2.0))];
    }

    /// <summary>Infinite for a sample that is rejected whatever its summaries.</summary>
    [MethodImpl(Jit.Hot)]
    private Span<double> Distances(ColumnReader leaf, Span<double> distances)
    {
        for (var i = 0; i < observed.Length; i++)
        {
            var summary = leaf[FirstSummary + i];
            double target = observed[i], factor = 1 / scales[i];
            for (var lane = 0; lane < summary.Length; lane++)
            {
                var gap = (summary[lane] - target) * factor;
                distances[lane] += gap * gap;
            }
        }

        var logs = leaf[0];
        for (var lane = 0; lane < logs.Length; lane++)
        {
            distances[lane] = double.IsFinite(logs[lane]) ? Math.Min(Math.Sqrt(distances[lane]), double.MaxValue) : double.PositiveInfinity;
        }

        return distances;
    }

    [MethodImpl(Jit.Hot)]
    private AcceptedRows Accept(ColumnReader leaf)
    {
        var distances = Distances(leaf, stackalloc double[leaf[0].Length]);
        List<double> rows = [];
        var (closest, reach) = (double.PositiveInfinity, reaches[Math.Min(BitsIn(leaf.First), reaches.Length - 1)]);
        for (var lane = 0; lane < distances.Length; lane++)
        {
            closest = distances[lane] < closest ? distances[lane] : closest;
            if (distances[lane] <= reach)
            {
                for (var i = 0; i < RowLength - 1; i++)
                {
                    rows.Add(leaf[i][lane] - (i < FirstSummary ? 0 : observed[i - FirstSummary]));
                }

                rows.Add(distances[lane]);
            }
        }

        return new AcceptedRows([.. rows], closest);
    }
}
