using Ulam.Engine.Jobs;
using Ulam.Language.Semantics;
using Ulam.Numerics.Statistics;
using static Ulam.Engine.Estimation.EstimateWarnings;
using static Ulam.Language.Diagnostics.Phrase;

namespace Ulam.Engine.DesignErrors;

/// <summary>The ways in which variance reduction itself goes wrong.</summary>
internal sealed class ReductionWarnings
{
    private const int FewCarriers = 50;

    /// <summary>A right mean is contradicted in one job of 100,000.</summary>
    private readonly ConfidenceLevel strict = new(1 - 1e-5);

    /// <summary>Takes the moments of the weighted values, and whether their tail is too heavy for an interval.</summary>
    public static JobWarning? DegenerateWeights(string name, in Moments products, bool isHeavy)
    {
        var (count, deviation) = (products.Count, products.StandardDeviation);
        var furthest = Math.Max(products.Max - products.Mean, products.Mean - products.Min) / deviation;

        // Kish's effective size, which says nothing where the values cancel.
        var variation = deviation / products.Mean;
        var carriers = products.Min < 0 && products.Max > 0 ? count : count / (1 + (variation * variation));
        var hasOutlier = furthest * furthest > Math.Max(0.1 * count, 40);
        var hasFewCarriers = carriers < Math.Min(FewCarriers, count / 10.0);
        if (!hasFewCarriers && !isHeavy && !hasOutlier)
        {
            return null;
        }

        var cause = hasFewCarriers
            ? $"about {Math.Ceiling(carriers)} of {count} samples carry the estimate of '{name}'"
            : $"a few large weights make up the error of '{name}'";
        return new JobWarning(
            WarningCode.DegenerateWeights,
            name,
            $"{cause}, so its interval may not hold",
            "draw from a wider distribution, or one nearer to what matters");
    }

    public static JobWarning NoTilt(string name) => new(
        WarningCode.NoTilt,
        name,
        $"{Option("tilt")} found no shift that serves '{name}', and left the draws as they are",
        "if the event can come about in several ways, draw from a distribution under which they are common, "
            + "as in x ~ bernoulli(0.001) via bernoulli(0.3)");

    /// <summary>For the sums of an output whose series after the first are these controls.</summary>
    public IEnumerable<JobWarning> Mismatches(IEnumerable<Control> controls, MeanEstimates estimates)
    {
        var elements = controls.SelectMany(control => Enumerable.Range(0, control.Value.Shape.Size).Select(element => (control, element)));
        foreach (var (index, (control, element)) in elements.Index())
        {
            var stated = control.ExpectedAt(element);
            var (gap, error) = (estimates.Mean(index + 1), estimates.Error(index + 1));
            if (Math.Abs(gap) > (strict.Multiplier(estimates.Degrees + 1) * error) + (1e-12 * Math.Abs(stated)))
            {
                yield return new JobWarning(
                    WarningCode.ControlMismatch,
                    null,
                    $"the control '{control.Span.Brief}'{control.Value.Shape.Subscript(element)} averages {Show(gap)} more than its "
                        + $"stated mean, with a standard error of {Show(error)}; if that mean is wrong, so are the estimates");
            }
        }
    }

    /// <summary>Pearson's test of equal counts, with Wilson and Hilferty's bound at 4.5 standard deviations.</summary>
    public static JobWarning? UnevenStrata(Stratifier? stratifier, SeriesSums[] strata)
    {
        double expected = strata.Average(stratum => stratum.Count), spread = 2.0 / 9 / (strata.Length - 1);
        var root = 1 - spread + (4.5 * Math.Sqrt(spread));
        var statistic = strata.Sum(stratum => (stratum.Count - expected) * (stratum.Count - expected) / expected);
        if (stratifier is null || expected < 5 || statistic <= (strata.Length - 1) * root * root * root)
        {
            return null;
        }

        var message = $"'{stratifier.Span.Brief}' does not fall evenly into the strata of its stated distribution";
        return new JobWarning(WarningCode.ControlMismatch, null, $"{message}; if that distribution is wrong, so are the estimates");
    }
}
