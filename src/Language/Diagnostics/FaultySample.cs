namespace Ulam.Language.Diagnostics;

/// <summary>What a method evaluates a model for. Programs read the names in kebab case.</summary>
internal enum SampleKind
{
    Sample,

    /// <summary>Found before any sample ran, at a place that all would reach.</summary>
    EverySample,
    Resample,
    Draw,
    Proposal,
    PilotSample,
}

/// <summary>The evaluation of a model in which a fault came.</summary>
/// <param name="Kind">What it was for.</param>
/// <param name="Number">As messages count: samples and resamples from 0, draws from 1. Null for one that has no number.</param>
/// <param name="Chain">From 1; null without chains.</param>
internal sealed record FaultySample(SampleKind Kind, long? Number = null, int? Chain = null)
{
    /// <summary>Whether replaying that number, with the job's seed and inputs, meets the same fault.</summary>
    public bool CanReplay { get; init; }

    /// <summary>What ends a message about it.</summary>
    public string Suffix => Kind switch
    {
        SampleKind.Sample => $" (sample {Number})",
        SampleKind.EverySample => " (sample 0, and every other)",
        SampleKind.Resample => $" (resample {Number})",
        SampleKind.Draw => $" (draw {Number} of chain {Chain})",
        SampleKind.Proposal => $" (a proposal of chain {Chain})",
        _ => " (a sample of the pilot)",
    };
}
