using Ulam.Language.Diagnostics;
using Ulam.Language.Text;

namespace Ulam.Language.Semantics;

/// <summary>A place where a run can fail.</summary>
/// <param name="Code">The kind of its faults.</param>
/// <param name="Span">The place.</param>
/// <param name="Describe">Words the fault, given the values that its check shows and the element at which it failed.</param>
internal sealed record FaultSite(FaultCode Code, SourceSpan Span, Func<double[], int, Phrase> Describe)
{
    /// <summary>A likely remedy, given the shown values.</summary>
    public Func<double[], string?>? Remedy { get; init; }

    /// <summary>Whether the first shown value must be a whole number.</summary>
    public bool NeedsWholeNumber { get; init; }

    public Fault With(double[] values, int element) => new(Code, Span, Describe(values, element), Remedy?.Invoke(values))
    {
        Fraction = NeedsWholeNumber ? Mistake.Fraction(values[0]) : null,
    };
}

/// <summary>A check that failed while a model ran. It becomes a <see cref="Diagnostic"/> once its sample is known.</summary>
internal sealed record Fault(FaultCode Code, SourceSpan Span, Phrase Cause, Phrase? Remedy = null)
{
    /// <summary>That of the faulty value, if it is not finite.</summary>
    public NonFiniteOrigin? Origin { get; init; }

    /// <inheritdoc cref="Diagnostic.Fraction"/>
    public double? Fraction { get; init; }

    public string Message => Cause.ToString();

    public SourceLocation Locate() => Origin is null ? Span.Locate() : Span.Locate().WithNote(Origin.Span.Locate(), Origin.Note);

    public Diagnostic In(FaultySample sample) => ToDiagnostic() with { Sample = sample };

    /// <summary>In a sample that can be replayed, which is the remedy if there is no better one.</summary>
    public Diagnostic InSample(long sample)
    {
        Phrase replay = $"'{Phrase.Command("replay")}' with {Phrase.Option("sample", sample)} and the same seed and inputs "
            + $"shows that sample's variables.";
        return In(new FaultySample(SampleKind.Sample, sample) { CanReplay = Remedy is null }) with { Remedy = Remedy ?? replay };
    }

    public ModelException AsMistake() => new(ToDiagnostic());

    /// <summary>For a fault that every sample would reach. A bad argument in which no draw has a part is a mistake in the model.</summary>
    public ModelException InEverySample() =>
        Code == FaultCode.BadArgument ? AsMistake() : new(In(new FaultySample(SampleKind.EverySample)), isFault: true);

    private Diagnostic ToDiagnostic() => new(Code, Locate(), Cause, Remedy) { Fraction = Fraction };
}
