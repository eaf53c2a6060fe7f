using System.Globalization;
using Ulam.Formats.Fields;
using Ulam.Formats.Plots;
using Ulam.Formats.Tables;
using Ulam.Formats.Text;
using Ulam.Language.Diagnostics;
using static Ulam.Language.Diagnostics.Phrase;

namespace Ulam.Formats.Presenters;

/// <summary>Shows a search over inputs: its best point, and the outputs there.</summary>
internal sealed class OptimizationPresenter : JobPresenter
{
    private static readonly Field<OptimumResult>[] OfSearch =
    [
        new("method", "annealing or em.", optimum => optimum.Method),
        new("chains", "How many chains searched.", optimum => optimum.Chains),
        new("steps", "The steps that every chain has taken.", optimum => optimum.Steps),
        new("objective", "The objective at the best point, on the search's own samples.", optimum => optimum.Objective),
    ];

    private static readonly Field<OptimumResult>[] OfBestPoint =
    [
        new("best", "The searched inputs.", optimum => optimum.Best.ToMembers()) { Cells = optimum => Cells("best", optimum.Best) },
        new("best_se", "Their standard errors, under an exact likelihood.", optimum => optimum.StandardErrors!.ToMembers())
        {
            IsPresent = optimum => optimum.StandardErrors is not null,
            Cells = optimum => Cells("se", optimum.StandardErrors!),
        },
    ];

    public override string Kind => "optimize";

    public override Phrase Example => $"stock.ulam {Option("over", "order=0..200")} {Option("maximize", "profit")}";

    public override IReadOnlyList<Field<JobResult>> Fields { get; } =
        OfSearch.Select(each => each.NotInCsv()).Concat(OfBestPoint).Within((JobResult result) => result.Optimum);

    public override IEnumerable<ResultTable> Tables(JobResult result)
    {
        if (result.Optimum is not { Best.Count: > 0 } optimum)
        {
            return [];
        }

        var outputs = result.Outputs.Count > 0 ? SimulationTables.Of(result) : [];
        return outputs.Prepend(new(Tabulate(optimum)) { Summary = Describe(optimum) });
    }

    public override Task<Html> Plots(JobDetails job, Func<int, Task<StoredDraws?>> fetchDraws) =>
        Task.FromResult(Html.Section("Search", SearchPlots.Of(job)));

    public override string? Estimate(JobStatus status) =>
        status.Objective is { } best ? $"best objective {Digits.Supported(best, Math.Abs(best) / 1e4)}" : null;

    private static IEnumerable<Member> Cells(string prefix, IReadOnlyDictionary<string, InputValue> inputs) =>
        inputs.Elements().Select(element => new Member($"{prefix}_{element.Name}", element.Value));

    private static TextTable Tabulate(OptimumResult optimum)
    {
        var rows = optimum.Best.Elements().Select(element => new[] { element.Name, Show(element.Value) });
        return optimum.StandardErrors is { } errors
            ? new TextTable(
                [new("input"), Column.Figures("best"), Column.Figures("std error")],
                rows.Zip(errors.Elements(), string[] (row, error) => [.. row, Digits.Error(error.Value)]))
            : new TextTable([new("input"), Column.Figures("best")], rows);
    }

    private static string Describe(OptimumResult optimum)
    {
        var method = optimum.Method == "em" ? "Monte Carlo EM" : optimum.Method;
        var objective = double.IsFinite(optimum.Objective) ? $"; objective {Show(optimum.Objective)}" : "";
        return $"{Digits.Counted(optimum.Steps, "step")} of {method} in {Digits.Counted(optimum.Chains, "chain")}{objective}";
    }

    private static string Show(double value) =>
        Digits.Exact(double.Parse(value.ToString("G7", CultureInfo.InvariantCulture), CultureInfo.InvariantCulture));
}
