using Ulam.Engine.Jobs;
using Ulam.Grains.Options;
using Ulam.Language.Diagnostics;

namespace Ulam.Grains.Mapping;

/// <summary>Carries faults and warnings into the contract, as their facts and as a ready-made message.</summary>
internal static class FaultMapping
{
    public static JobFailure ToFailure(this Diagnostic fault, bool isMistake) => new()
    {
        Message = fault.ToString(),
        IsMistake = isMistake,
        Code = fault.Code.Spelling(),
        Cause = fault.Cause.ToParts(),
        Remedy = fault.Remedy?.ToParts(),
        Place = fault.Location is { } place
            ? new ModelPlace { File = place.File, Line = place.Line, Column = place.Column, Excerpt = place.Excerpt }
            : null,
        Sample = fault.Sample is { } sample
            ? new FailedSample { Kind = sample.Kind.Spelling(), Number = sample.Number, Chain = sample.Chain, CanReplay = sample.CanReplay }
            : null,
        Inputs = fault.Point?.Inputs.ToInputValues(),
    };

    /// <summary>For an exception that is no fault of the model.</summary>
    public static JobFailure EngineFailure(Phrase cause, Phrase? remedy) =>
        new Diagnostic(FaultCode.Engine, null, cause, remedy).ToFailure(isMistake: false);

    public static ResultWarning ToResult(JobWarning warning) => new()
    {
        Code = warning.Code,
        Output = warning.Output,
        Message = warning.Message,
        Cause = warning.Cause.ToParts(),
        Remedy = warning.Remedy?.ToParts(),
        Inputs = warning.Point?.Inputs.ToInputValues(),
    };

    public static Phrase ToPhrase(this IEnumerable<MessagePart> parts) =>
        new(parts.Select(part => new PhrasePart((PhrasePartKind)part.Kind, part.Text, part.Value)));

    private static MessagePart[] ToParts(this Phrase phrase) =>
        [.. phrase.Parts.Select(part => new MessagePart { Kind = (MessagePartKind)part.Kind, Text = part.Text, Value = part.Value })];
}
