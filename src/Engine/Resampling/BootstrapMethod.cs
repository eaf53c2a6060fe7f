using Ulam.Engine.Execution;
using Ulam.Engine.Jobs;
using Ulam.Engine.Tallies;
using Ulam.Language.Naming;
using Ulam.Language.Semantics;

namespace Ulam.Engine.Resampling;

/// <summary>Sample i is resample i, drawn from its own substream; the replicates are merged along the <see cref="SampleTree"/>.</summary>
internal sealed class BootstrapMethod : IMethod
{
    /// <summary>A rough bound on one statistic's sketches in a worker, for each of their cells.</summary>
    private const int BytesPerCell = 1000;

    private readonly JobDefinition job;
    private readonly long samples;
    private readonly Model model;
    private readonly OutputColumn[] columns;
    private readonly BootstrapEstimator estimator;

    public BootstrapMethod(JobDefinition job, BootstrapOptions options, CancellationToken cancellation)
    {
        var source = job.ParseModel();
        var whole = source.Bind(job.Inputs, job.MaxSteps, cancellation);
        RequireStatistics(whole);
        var table = new ResampledTable(job, source, whole, options.Resampled);
        var block = options.Block < table.Rows ? (int)options.Block : throw BootstrapMistakes.BlockTooLong(options.Block, table.Rows);
        (this.job, samples, model) = (job, options.Samples, table.Resamples(block, cancellation));
        columns = OutputColumn.Of(model);
        var errors = ErrorColumns(options.Studentized);
        using var data = new ColumnReader(whole, job.CreateGenerator(), OutputColumn.Of(whole));
        if (data.Run(0, 1, cancellation) is { Fault: var fault })
        {
            throw fault.InEverySample();
        }

        var jackknife = new Jackknife(table, block).Run(columns, cancellation);
        var statistics = columns.Select(
            (column, i) => new Statistic(column.Name, data[i][0], jackknife[i], !model.Variation.Varies(column.Output.Value), errors[i]));
        estimator = new BootstrapEstimator([.. statistics], job.Confidence);
    }

    public long SharedBytes => (3 * model.FixedNumbers * sizeof(double)) + SketchBytes;

    public long WorkerBytes => ColumnReader.BytesFor(model, columns.Length) + SketchBytes;

    private long SketchBytes => (long)BytesPerCell * columns.Length * estimator.Plan.BulkCells;

    public IJobPlan Start() => new SimulationPlan<BootstrapTally>(samples, estimator);

    public IJobPlan Resume(byte[] checkpoint) => Bytes.Read(checkpoint, new SimulationPlan<BootstrapTally>(samples, estimator).Restore);

    public IUnitWorker CreateWorker() => new LeafWorker<BootstrapTally>(
        new ColumnReader(model, job.CreateGenerator(), columns), leaf => estimator.Empty().Fill(leaf), BootstrapMistakes.InResample);

    private static void RequireStatistics(Model whole)
    {
        if (whole.FirstWeight is { } weight)
        {
            throw BootstrapMistakes.Weighs(weight);
        }

        if (Statement.Flatten(whole.Body).OfType<IDraw>().FirstOrDefault() is { } draw)
        {
            throw BootstrapMistakes.Draws(draw.Law.Span);
        }

        if (whole.Outputs.FirstOrDefault(output => output.Denominator is not null) is { } ratio)
        {
            throw BootstrapMistakes.Ratio(ratio);
        }

        if (whole.Outputs.Sum(output => output.Shape.Size) is (0 or > BootstrapOptions.MaxStatistics) and var count)
        {
            throw BootstrapMistakes.TooManyStatistics(count);
        }
    }

    private int?[] ErrorColumns(IReadOnlyDictionary<string, string> pairs)
    {
        ModelOutput Find(string name) => model.Outputs.FirstOrDefault(output => output.Name == name)
            ?? throw NameMistakes.UnknownOutput(name, [.. model.Outputs.Select(output => output.Name)]);
        var errors = new int?[columns.Length];
        foreach (var (statistic, error) in pairs.Select(pair => (Find(pair.Key), Find(pair.Value))))
        {
            var first = Array.FindIndex(columns, column => column.Output == statistic);
            var other = Array.FindIndex(columns, column => column.Output == error);
            for (var element = 0; element < statistic.Shape.Size; element++)
            {
                errors[first + element] = statistic.Shape == error.Shape
                    ? other + element
                    : throw BootstrapMistakes.ErrorShape(statistic, error);
            }
        }

        return errors;
    }
}
