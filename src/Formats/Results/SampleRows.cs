using System.Globalization;
using System.Text;
using Ulam.Engine.Execution;
using Ulam.Engine.Tallies;
using Ulam.Formats.Text;
using Ulam.Grains.Kinds;
using Ulam.Grains.Mapping;
using Ulam.Language.Diagnostics;
using Ulam.Language.Semantics;

namespace Ulam.Formats.Results;

/// <summary>The samples of a plain run as CSV. A job keeps none, so they are computed again, to the same bits.</summary>
internal static class SampleRows
{
    private const int MaxNumbers = 8_000_000;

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
        var text = new StringBuilder(Csv.Line([".sample", .. columns.Select(column => column.Title)]));
        using var reader = new ColumnReader(model, job.CreateGenerator(), [.. columns.Select(column => column.Column)]);
        for (var first = 0L; first < rows; first += ColumnReader.Capacity)
        {
            var count = (int)Math.Min(ColumnReader.Capacity, rows - first);
            if (reader.Run(first, count, cancellation) is var (sample, fault))
            {
                throw new ModelException(fault.InSample(sample), isFault: true);
            }

            for (var lane = 0; lane < count; lane++)
            {
                text.Append(CultureInfo.InvariantCulture, $"{first + lane}");
                for (var column = 0; column < columns.Length; column++)
                {
                    text.AppendDraw(reader[column][lane]);
                }

                text.Append('\n');
            }
        }

        return (text.ToString(), rows);
    }
}
