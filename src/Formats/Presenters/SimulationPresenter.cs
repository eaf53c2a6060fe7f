using Ulam.Formats.Fields;
using Ulam.Formats.Plots;
using Ulam.Formats.Tables;
using Ulam.Formats.Text;
using Ulam.Language.Diagnostics;
using static Ulam.Language.Diagnostics.Phrase;

namespace Ulam.Formats.Presenters;

/// <summary>Shows a simulation, with its sweep or its levels.</summary>
internal sealed class SimulationPresenter : JobPresenter
{
    public override string Kind => "run";

    public override Phrase Example =>
        $"option.ulam {Option("set", "vol=0.25")} {Option("precision", "0.1%")} {Option("report", "option.html")}";

    public override IEnumerable<Member> Estimates(JobResult result)
    {
        var estimates = result.Sweep.Count > 0 ? [new("sweep", result.Sweep.Select(MembersOf))] : base.Estimates(result);
        return result.Levels.Count > 0 ? estimates.Append(new("levels", result.Levels.Select(MembersOf))) : estimates;
    }

    public override IEnumerable<IEnumerable<Member>> Rows(JobResult result) => base.Rows(result).Concat(result.Sweep.SelectMany(RowsOf));

    public override TextTable? Histograms(JobResult result) => QuantileTables.Histograms(result);

    public override Html Overview(JobResult result) => Html.Join([Html.Section("Sweep", SweepPlots.Of(result)), base.Overview(result)]);

    public override async Task<Html> Plots(JobDetails job, Func<int, Task<StoredDraws?>> fetchDraws) =>
        Html.Join([Html.Section("Levels", LevelPlots.Of(job.Result)), await base.Plots(job, fetchDraws)]);

    private Member[] MembersOf(SweepPointResult point) =>
    [
        new("inputs", point.Inputs.Select(input => new Member(input.Key, input.Value))),
        new("outputs", ByName(point.Outputs)),
        new("differences", ByName(point.Differences)),
    ];

    /// <summary>A level's own mean and variance are those of its first output.</summary>
    private Member[] MembersOf(LevelResult level) =>
    [
        new("steps", level.Steps),
        new("samples", level.Samples),
        .. level.Outputs.Take(1).SelectMany(new[] { OutputFields.Mean, OutputFields.Variance }.MembersOf),
        new("outputs", ByName(level.Outputs)),
    ];

    /// <summary>An input's column is marked, since an input may be named like any other column.</summary>
    private IEnumerable<Member[]> RowsOf(SweepPointResult point) => point.Outputs.Zip(point.Differences, Member[] (output, difference) =>
    [
        .. point.Inputs.Select(input => new Member($"input_{input.Key}", input.Value)),
        .. CellsOf(output),
        new("difference", difference.Mean),
        new("difference_se", difference.StandardError),
        new("difference_lower", difference.Lower),
        new("difference_upper", difference.Upper),
    ]);
}
