using Ulam.Formats.Fields;
using Ulam.Formats.Plots;
using Ulam.Formats.Tables;
using Ulam.Formats.Text;
using Ulam.Language.Diagnostics;

namespace Ulam.Formats.Presenters;

/// <summary>
/// All that is particular to one kind of job in JSON, CSV, tables, reports and status lines. It has a line in
/// <see cref="JobPresenters"/>. By default a result is shown as that of a simulation, with the kind's own fields added.
/// </summary>
internal abstract class JobPresenter
{
    /// <summary>The name of its <see cref="Grains.Kinds.JobKind"/>.</summary>
    public abstract string Kind { get; }

    /// <summary>The model and the options of a typical job, for help.</summary>
    public abstract Phrase Example { get; }

    /// <summary>What this kind finds of the whole job.</summary>
    public virtual IReadOnlyList<Field<JobResult>> Fields => [];

    /// <summary>What it adds to each output.</summary>
    public virtual IReadOnlyList<Field<OutputResult>> OwnOutputFields => [];

    /// <summary>What it adds to a job's status.</summary>
    public virtual IReadOnlyList<Field<JobStatus>> StatusFields => [];

    private IEnumerable<Field<OutputResult>> AllOutputFields =>
        OutputFields.Moments.Concat(OwnOutputFields).Concat(OutputFields.Distribution);

    /// <summary>The members that end the JSON.</summary>
    public virtual IEnumerable<Member> Estimates(JobResult result) => [new("outputs", ByName(result.Outputs))];

    /// <summary>The rows of the CSV, without the cells of <see cref="Fields"/>.</summary>
    public virtual IEnumerable<IEnumerable<Member>> Rows(JobResult result) => result.Outputs.Select(CellsOf);

    public IEnumerable<Member> CellsOf(OutputResult output) => AllOutputFields.CellsOf(output).Prepend(new("output", output.Name));

    /// <summary>For a result that has samples.</summary>
    public virtual IEnumerable<ResultTable> Tables(JobResult result)
    {
        var findings = Fields.Tabulate(result.Confidence, [], [([], result)]);
        var estimates = result is { Outputs: [], Sweep: [] } ? [] : SimulationTables.Of(result, OwnOutputFields);
        return findings.Columns.Count == 0 ? estimates : estimates.Append(new ResultTable(findings));
    }

    /// <summary>A rough picture in characters, which only a terminal shows.</summary>
    public virtual TextTable? Histograms(JobResult result) => null;

    /// <summary>What the user should know of a result, though it is no warning.</summary>
    public virtual Phrase? Remark(JobResult result) => null;

    /// <summary>The sections of a report that come before its tables.</summary>
    public virtual Html Overview(JobResult result) => Html.Section("Vectors", SeriesPlots.OfSamples(result));

    /// <summary>The sections that come after them.</summary>
    public virtual Task<Html> Plots(JobDetails job, Func<int, Task<StoredDraws?>> fetchDraws) =>
        Task.FromResult(Html.Section("Outputs", EstimatePlots.Of(job)));

    /// <summary>A running job's estimate in a few words; null before there is one.</summary>
    public virtual string? Estimate(JobStatus status) => status.Estimate is { } output && double.IsFinite(output.Mean)
        ? $"{output.Name} {Digits.Supported(output.Mean, Digits.ErrorOf(output))} ± {Digits.Error((output.Upper - output.Lower) / 2)}"
        : null;

    /// <summary>How well a running job's chains mix, if it has any.</summary>
    public virtual string? Mixing(JobStatus status) => null;

    /// <summary>The one figure that stands beside the progress bar.</summary>
    public virtual string? Headline(JobStatus status) => Estimate(status);

    /// <summary>Whether the job's length is its chains' draws, which it also stores, rather than its samples.</summary>
    public virtual bool IsCountedInDraws(JobResult result) => false;

    protected IEnumerable<Member> ByName(IEnumerable<OutputResult> outputs) =>
        outputs.Select(output => new Member(output.Name, AllOutputFields.MembersOf(output)));
}
