using Ulam.Formats.Fields;
using Ulam.Formats.Presenters;
using Ulam.Formats.Text;
using Ulam.Grains.Options;

namespace Ulam.Formats.Results;

internal static class ResultJson
{
    public static string Of(JobResult result) => Json.Document(
    [
        new("job", result.Id),
        new("kind", result.Kind),
        new("state", result.State.Spelling()),
        new("seed", result.Seed),
        new("generator", result.Generator.Name()),
        new("confidence", result.Confidence),
        new("samples", result.Samples),
        .. result.RequestedSamples is { } requested ? [new("requested_samples", requested)] : Array.Empty<Member>(),
        new("stop", result.Stop),
        new("timing", new Member[] { new("seconds", result.Elapsed.TotalSeconds) }),
        .. result.Failure is { } failure ? FaultJson.Of(failure) : [],
        .. DataFields.OfJob.MembersOf(result),
        .. Findings(result, JobPresenters.For(result.Kind)),
    ]);

    /// <summary>For draws that no job made.</summary>
    public static string OfDraws(JobResult result, InferencePresenter presenter) => Json.Document(
        [new("kind", "diagnose"), new("confidence", result.Confidence), new("samples", result.Samples), .. Findings(result, presenter)]);

    private static Member[] Findings(JobResult result, JobPresenter presenter) =>
        [.. presenter.Fields.MembersOf(result), new("warnings", result.Warnings.Select(FaultJson.Of)), .. presenter.Estimates(result)];
}
