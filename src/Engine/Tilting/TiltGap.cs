using Ulam.Engine.Jobs;
using Ulam.Language.Diagnostics;
using static Ulam.Engine.Estimation.EstimateWarnings;
using static Ulam.Language.Diagnostics.Phrase;

namespace Ulam.Engine.Tilting;

internal enum GapKind
{
    /// <summary>A search found a part of the output that the tilt hardly samples.</summary>
    Found,

    /// <summary>The output is rare, and was not searched since there are too many such.</summary>
    Unsearched,

    /// <summary>A sample has more draws than can be tilted or searched.</summary>
    TooManyDraws,
}

/// <summary>A reason to doubt one output under a tilt. Whether it matters depends on how many samples the job takes.</summary>
/// <param name="Point">The point of the sweep.</param>
/// <param name="Column">The output's place among the columns.</param>
/// <param name="Kind">What is known.</param>
/// <param name="Share">The part's share of the mean.</param>
/// <param name="HitRate">The chance that a sample falls into it.</param>
internal readonly record struct TiltGap(int Point, int Column, GapKind Kind, double Share = 1, double HitRate = 0)
{
    /// <summary>A part that so many samples fall into is in the estimate and in its error.</summary>
    private const int EnoughHits = 20;

    public bool Matters(OutputSummary output, long samples) =>
        samples * HitRate < EnoughHits && Share > 0.5 * Math.Min(output.StandardError / Math.Abs(output.Mean), 1) && output.Count > 0;

    public JobWarning ToWarning(string name, string tilted)
    {
        Phrase rerun = $"Run again with {Option("tilt", name)}";
        Phrase split = "Give each way in which it comes about an output and a run of its own, or draw from a distribution "
            + "under which all are common, with 'via'";
        var cause = Kind switch
        {
            GapKind.Found => $"an independent search finds about {Show(100 * Share)}% of '{name}' where the tilt hardly draws",
            GapKind.Unsearched => $"'{name}' is rare too, and the tilt was not checked for it",
            _ => $"a sample has more than {TiltPilot.MostDimensions} draws, and '{name}' may come about through the later ones, which "
                + "are not tilted",
        };
        return new JobWarning(
            WarningCode.DegenerateWeights,
            name,
            $"{cause}, so its estimate may be too small and its interval too narrow",
            name == tilted ? split : rerun);
    }
}
