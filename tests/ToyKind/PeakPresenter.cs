using Ulam.Formats.Fields;
using Ulam.Formats.Presenters;
using Ulam.Formats.Text;
using Ulam.Language.Diagnostics;

namespace Ulam.ToyKind;

internal sealed class PeakPresenter : JobPresenter
{
    public override string Kind => "peak";

    public override Phrase Example => $"loss.ulam {Phrase.Option("tries", 500)}";

    public override IReadOnlyList<Field<JobResult>> Fields { get; } = new Field<PeakFindings>[]
    {
        new("peak", "The greatest value.", peak => peak.Value) { Column = new("peak", peak => Digits.Exact(peak.Value)) },
        new("peak_sample", "The sample that has it.", peak => peak.Sample) { Column = new("in sample", peak => $"{peak.Sample}") },
    }.Within((JobResult result) => result.Findings as PeakFindings);
}
