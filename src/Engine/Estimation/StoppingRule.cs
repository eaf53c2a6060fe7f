using Ulam.Engine.Jobs;
using static Ulam.Engine.Estimation.EstimateWarnings;

namespace Ulam.Engine.Estimation;

/// <summary>Holds estimates to a precision. Without one, every estimate meets it.</summary>
internal sealed class StoppingRule(PrecisionTarget? precision)
{
    public string? Target => precision is null ? null : "precision";

    /// <summary>The ratio of its half-width to its target: at most 1 when the precision is met.</summary>
    public double Excess(Estimate estimate)
    {
        if (precision is not { } target || estimate.IsExact)
        {
            return 0;
        }

        var excess = estimate.HalfWidth == 0 ? 0 : estimate.HalfWidth / target.HalfWidthAt(estimate.Summary.Mean);
        var fewestEvents = estimate.IsBinary ? 1 : Estimate.EnoughEvents;
        return estimate.Events < fewestEvents || double.IsNaN(excess) ? double.PositiveInfinity : excess;
    }

    public JobWarning? PrecisionNotMet(Estimate estimate)
    {
        var (name, excess) = (estimate.Summary.Name, Excess(estimate));
        var cause = double.IsFinite(excess)
            ? $"'{name}' has a half-width of {Show(estimate.HalfWidth)}; its target needs about {Show(excess * excess)} times the samples"
            : $"the precision of '{name}' cannot be judged yet: it has too few events, or an estimate of 0";
        return excess <= 1 ? null : new JobWarning(WarningCode.PrecisionNotMet, name, cause);
    }
}
