using Ulam.Formats.Fields;
using Ulam.Formats.Plots;
using Ulam.Formats.Tables;
using Ulam.Formats.Text;
using Ulam.Language.Diagnostics;
using static Ulam.Language.Diagnostics.Phrase;

namespace Ulam.Formats.Presenters;

/// <summary>Shows a bootstrap, with its several kinds of interval.</summary>
internal sealed class BootstrapPresenter : JobPresenter
{
    public override string Kind => "bootstrap";

    public override Phrase Example => $"ratio.ulam {Option("data", "claims.csv")} {Option("samples", "1e5")}";

    public override IReadOnlyList<Field<OutputResult>> OwnOutputFields { get; } =
    [
        Figure("estimate", "The statistic of the data themselves.", bootstrap => bootstrap.Estimate),
        Figure("bias", "The mean over the resamples, less the estimate.", bootstrap => bootstrap.Bias),
        new("intervals", "One of each kind.", output => IntervalsOf(output).Select(
            interval => new Member(interval.Kind, new Interval(interval.Lower, interval.Upper))))
        {
            IsPresent = output => output.Bootstrap is not null,
            Cells = output => IntervalsOf(output).SelectMany(CellsOfInterval),
        },
    ];

    public override IEnumerable<ResultTable> Tables(JobResult result)
    {
        var error = OutputFields.StandardError.ShownAs(output => Show(output, output.StandardError));
        var bca = OutputFields.Interval with { Column = IntervalColumn("bca") with { Heading = "BCa interval", HasLevel = true } };
        var others = result.Outputs.SelectMany(IntervalsOf)
            .Where(interval => interval.Kind != "bca" && !double.IsNaN(interval.Lower))
            .Select(interval => interval.Kind)
            .Distinct()
            .Select(kind => OutputFields.Interval with { Column = IntervalColumn(kind) });
        return
        [
            new(OwnOutputFields.Concat([error, bca]).Tabulate(result)),
            new(others.Tabulate(result)) { Heading = "Other kinds of interval" },
        ];
    }

    public override Html Overview(JobResult result) =>
        Html.Section("Vectors", SeriesPlots.OfIntervals(result, "estimate", output => output.Bootstrap?.Estimate ?? double.NaN));

    public override Task<Html> Plots(JobDetails job, Func<int, Task<StoredDraws?>> fetchDraws) =>
        Task.FromResult(Html.Section("Outputs", EstimatePlots.OfResamples(job.Result)));

    private static IReadOnlyList<BootstrapInterval> IntervalsOf(OutputResult output) => output.Bootstrap!.Intervals;

    private static Member[] CellsOfInterval(BootstrapInterval interval) =>
        [new($"{interval.Kind}_lower", interval.Lower), new($"{interval.Kind}_upper", interval.Upper)];

    private static Field<OutputResult> Figure(string name, string meaning, Func<BootstrapResult, double> value) =>
        new(name, meaning, output => value(output.Bootstrap!))
        {
            IsPresent = output => output.Bootstrap is not null,
            Column = new(name, output => Show(output, value(output.Bootstrap!))),
        };

    private static FieldColumn<OutputResult> IntervalColumn(string kind) => new(kind, output =>
    {
        var ends = IntervalsOf(output).First(interval => interval.Kind == kind);
        return Digits.Interval(ends.Lower, ends.Upper, FineError(output));
    });

    private static string Show(OutputResult output, double value) => Digits.Supported(value, FineError(output));

    /// <summary>It gives a digit more than the statistic's own error supports, to tell the kinds of interval apart.</summary>
    private static double FineError(OutputResult output) => output.StandardError / 10;
}
