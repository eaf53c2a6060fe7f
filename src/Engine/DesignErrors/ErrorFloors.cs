using Ulam.Engine.Experiments;
using Ulam.Numerics.Statistics;

namespace Ulam.Engine.DesignErrors;

/// <summary>
/// The errors that a reduced variance can hide. A design or a control may leave all of an error to a few samples, at a jump, at a kink
/// or far out in a tail, and those often agree by chance. Plain sampling spreads its error over all samples, and needs no floor.
/// </summary>
internal sealed class ErrorFloors(
    Experiment experiment, Quantity quantity, SampleTails tails, WeightedMoments weighted, MeanEstimates means)
{
    /// <summary>With one sample's share of a jump, coverage dips to 92% where 2.4 of a point set's 16 samples should cross it.</summary>
    private const double SamplesAtAJump = 1.25;

    private const double SharesOfASeenJump = 5;

    private Moments Moments => tails.Moments;

    private bool HasControls => quantity is { IsRatio: false, Series: > 1 };

    /// <summary>The standard error that the samples show, raised by what they may have missed.</summary>
    public double Raise(double error)
    {
        if (quantity.IsExact || !(experiment.HasCells || experiment.Design == Design.Antithetic || HasControls))
        {
            return error;
        }

        var ofTails = experiment.HasCells && (quantity.Series == 1 || quantity is { IsRatio: true, IsWeighted: false })
            ? ShareOf(tails.SpreadOfOutermost)
            : 0;
        var ofOneSample = ShareOf(Math.Max(SamplesAtAJump * Jump(), Kink()));

        // Without cells, an error many times one sample's share shows that many samples have passed the jump or the kink.
        var isSeen = !experiment.HasCells && error > SharesOfASeenJump * ofOneSample;
        return isSeen ? error : Math.Max(Hypotenuse(error, ofOneSample), ofTails);
    }

    /// <summary>How far the estimate moves if one sample moves so far. Of a quantity without a law, that sample is a numerator's.</summary>
    private double ShareOf(double deviation)
    {
        var share = deviation / (quantity.HasLaw ? Moments.Count : means.Whole.Count * Math.Abs(means.Mean(1)));
        return double.IsFinite(share) ? share : 0;
    }

    /// <summary>How far one sample may move by crossing a jump. Its size shows only in an output of two values.</summary>
    private double Jump()
    {
        if (!quantity.HasLaw)
        {
            // The denominator may jump too, by about its own size.
            return quantity.Roughness == Roughness.Jumping ? Math.Max(tails.BulkRange, Math.Abs(Moments.Mean)) : 0;
        }

        var hasEdge = quantity.HasCondition && Moments.Count < means.Whole.Count;
        if (hasEdge && quantity.IsWeighted)
        {
            return Math.Sqrt(weighted.Variance);
        }

        if (HasTwoValues())
        {
            return Moments.Max - Moments.Min;
        }

        if (hasEdge)
        {
            return Moments.StandardDeviation;
        }

        return quantity.Roughness == Roughness.Jumping ? tails.BulkRange : 0;
    }

    /// <summary>Pairs and controls cancel all that is linear, which may leave only the few samples that lie past a kink.</summary>
    private double Kink() =>
        quantity is { HasLaw: true, IsRatio: false, Roughness: Roughness.Kinked } && (HasControls || experiment.Design == Design.Antithetic)
            ? Moments.StandardDeviation
            : 0;

    /// <summary>Only a law of two values reaches Bhatia and Davis's bound on the variance.</summary>
    private bool HasTwoValues() => quantity.HasWeightedLaw
        ? weighted.Min < weighted.Max && weighted.Variance >= 0.999 * (weighted.Max - weighted.Mean) * (weighted.Mean - weighted.Min)
        : Moments.AtMin + Moments.AtMax >= Moments.Count;

    /// <summary>Without the squares, which underflow for the weights of a very rare event.</summary>
    public static double Hypotenuse(double a, double b) =>
        Math.Max(a, Math.Abs(b)) is > 0 and var larger ? larger * Math.Sqrt((a / larger * (a / larger)) + (b / larger * (b / larger))) : 0;
}
