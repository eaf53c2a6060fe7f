using System.Globalization;
using System.Text;
using Ulam.Client.Output;
using Ulam.Engine.Execution;
using Ulam.Engine.Tallies;
using Ulam.Grains.Mapping;
using Ulam.Language.Semantics;
using Ulam.Silo.CommandLine;

namespace Ulam.Client.Commands;

/// <summary>The samples of a plain run as CSV. A job keeps none, so they are computed again, to the same bits.</summary>
internal static class SampleRows
{
    private const int MaxNumbers = 8_000_000;

    public static void Check(SimulationRequest method)
    {
        var other = method switch
        {
            { Design: not SamplingDesign.Random } => "--design",
            { Tilt: not null } => "--tilt",
            { Multilevel: not null } => "--multilevel",
            { Extrapolate: not null } => "--extrapolate",
            { Sweep.Count: > 0 } => "--sweep",
            _ => null,
        };
        if (other is not null)
        {
            throw new CommandException($"{DrawsFile.Flag.Name} writes the plain samples of one setting, so it does not go with {other}");
        }
    }

    /// <summary>The first of so many samples that fit in <see cref="MaxNumbers"/>, and how many those are.</summary>
    public static (string Text, long Rows) Of(JobRequest request, long samples, CancellationToken cancellation)
    {
        var job = request.ToDefinition();
        var model = job.ParseModel().Bind(job.Inputs, job.MaxSteps, new DrawScheme(), cancellation);
        var outputs = OutputColumn.Of(model);
        (string Title, OutputColumn Column)[] columns =
        [
            .. outputs.Select(column => (column.Name, column)),
            .. outputs.Where(column => column.Ratio >= 0).Select(ratio => ($"{ratio.Name}.per", ColumnReader.DenominatorOf(ratio))),
            .. (model.LogWeight is { } weight ? ColumnReader.ColumnsOf(weight) : []).Select(column => (".log_weight", column)),
        ];
        var rows = Math.Min(samples, MaxNumbers / Math.Max(columns.Length, 1));
        var text = new StringBuilder(ResultCsv.Line([".sample", .. columns.Select(column => column.Title)]));
        using var reader = new ColumnReader(model, job.CreateGenerator(), [.. columns.Select(column => column.Column)]);
        for (var first = 0L; first < rows; first += ColumnReader.Capacity)
        {
            var count = (int)Math.Min(ColumnReader.Capacity, rows - first);
            if (reader.Run(first, count, cancellation) is var (sample, fault))
            {
                throw new CommandException(fault.InSample(sample).ToString(), ExitCode.Failed);
            }

            for (var lane = 0; lane < count; lane++)
            {
                text.Append(CultureInfo.InvariantCulture, $"{first + lane}");
                for (var column = 0; column < columns.Length; column++)
                {
                    DrawsFile.AppendCell(text, reader[column][lane]);
                }

                text.Append('\n');
            }
        }

        return (text.ToString(), rows);
    }
}
