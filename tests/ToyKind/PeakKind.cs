using Ulam.Engine.Jobs;
using Ulam.Grains.Kinds;
using Ulam.Grains.Options;

namespace Ulam.ToyKind;

internal sealed class PeakKind : JobKind<PeakRequest>
{
    public override string Name => "peak";

    public override string Purpose => "Find the sample in which the first output is greatest.";

    public override IReadOnlyList<JobOption<PeakRequest>> Options { get; } =
    [
        new SingleOption<PeakRequest, long>("tries", "N", OptionTypes.Count(1, 1000), "How many samples to look at.")
        {
            Get = request => request.Tries,
            Set = (request, tries) => request with { Tries = tries },
        },
    ];

    protected override PeakRequest Defaults => new();

    public override JobResult AddFindings(JobResult result, JobSummary summary) =>
        result with { Findings = summary is PeakSummary peak ? new PeakFindings(peak.Sample, peak.Value) : null };

    protected override MethodOptions ToOptions(PeakRequest request) => new PeakOptions(request.Tries);

    protected override PeakRequest WithLength(PeakRequest request, long length) => request with { Tries = length };
}
