using Ulam.Language.Diagnostics;
using Ulam.Language.Text;

namespace Ulam.Language.Semantics;

/// <summary>A place where a run can fail.</summary>
/// <param name="Span">The place.</param>
/// <param name="Describe">Words the fault, given the values that its check shows and the element at which it failed.</param>
/// <param name="IsArgument">
/// Whether it is an invalid argument, which counts as a mistake in the model when no draw has a part in it.
/// </param>
internal sealed record FaultSite(SourceSpan Span, Func<double[], int, string> Describe, bool IsArgument = false)
{
    /// <summary>A likely remedy, given the shown values.</summary>
    public Func<double[], string?>? Remedy { get; init; }

    public Fault With(double[] values, int element) => new(Span, Describe(values, element), IsArgument, Remedy?.Invoke(values));
}

internal sealed record Fault(SourceSpan Span, string Message, bool IsArgument, Phrase? Remedy = null)
{
    /// <summary>That of the faulty value, if it is not finite.</summary>
    public NonFiniteOrigin? Origin { get; init; }

    public SourceLocation Locate() => Origin is null ? Span.Locate() : Span.Locate().WithNote(Origin.Span.Locate(), Origin.Note);

    public Diagnostic InSample(long sample)
    {
        Phrase replay = $"'{Phrase.Command("replay")}' with {Phrase.Option("sample", sample)} and the same seed and inputs "
            + $"shows that sample's variables.";
        return new(Locate(), Message, Remedy ?? replay) { Sample = new(SampleKind.Sample, sample) { CanReplay = true } };
    }

    public ModelException AsMistake() => new(new Diagnostic(Locate(), Message, Remedy));

    /// <summary>For a fault that every sample would reach, found before any runs.</summary>
    public ModelException InEverySample() =>
        IsArgument ? AsMistake() : new(new Diagnostic(Locate(), $"{Message} (sample 0, and every other)", Remedy), isFault: true);
}
