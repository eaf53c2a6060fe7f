using Ulam.Formats.Presenters;
using Ulam.Formats.Tables;
using Ulam.Formats.Text;
using Ulam.Grains.Options;

namespace Ulam.Formats.Results;

/// <summary>What a terminal and a report both show of a result.</summary>
internal static class ResultText
{
    public static IEnumerable<ResultTable> Tables(JobResult result) => result is { Samples: > 0, Failure: null }
        ? JobPresenters.For(result.Kind).Tables(LabelTable.WithLabelledOutputs(result)).Concat(LabelTable.Of(result))
        : [];

    public static string Footer(JobResult result)
    {
        var ending = (result.State, result.Stop) switch
        {
            (JobState.Completed, "samples") => "",
            (JobState.Completed, "precision") => ", stopped at the precision",
            (JobState.Completed, "ess") => ", stopped at the effective sample size",
            (JobState.Completed, "storage") => ", stopped with as many accepted as a job can store",
            (JobState.Completed, var stop) => $", stopped by {stop}",
            (JobState.Running, _) => " so far, still running",
            _ => $", {result.State.Spelling()}",
        };
        var samples = Digits.Counted(result.Samples, "sample");
        samples += result.RequestedSamples is { } requested ? $" ({requested:N0}, rounded to suit the design)" : "";
        var generator = result.Generator == RandomGenerator.Philox ? "" : $" of {result.Generator.Name()}";
        ending += result.MissingObservations > 0 ? $"; {Digits.Counted(result.MissingObservations, "missing observation")} skipped" : "";
        return $"{samples} in {Digits.Duration(result.Elapsed)}{ending}; seed {result.Seed}{generator}, job {result.Id}";
    }
}
