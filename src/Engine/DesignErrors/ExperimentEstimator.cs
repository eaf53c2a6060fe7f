using Ulam.Engine.Estimation;
using Ulam.Engine.Experiments;
using Ulam.Engine.Jobs;
using Ulam.Engine.Tallies;
using Ulam.Numerics.Statistics;

namespace Ulam.Engine.DesignErrors;

/// <summary>Turns an experiment's tally into estimates, each with the error that its design gives it.</summary>
internal sealed class ExperimentEstimator(Experiment experiment, Intervals intervals, StoppingRule rule) : IEstimator<ReducedTally>
{
    private readonly ReductionWarnings warnings = new();

    public string? Target => rule.Target;

    private int Columns => experiment.Columns[0].Length;

    /// <summary>The quantities before the differences.</summary>
    private int Outputs => experiment.Points.Length * Columns;

    public static SimulationPlan<ReducedTally> Plan(Experiment experiment, long samples, double confidence, PrecisionTarget? precision) =>
        new(samples, new ExperimentEstimator(experiment, new Intervals(confidence), new StoppingRule(precision)), experiment.Grid);

    public ReducedTally Empty() => new(experiment, Tally.Empty(experiment.Laws));

    public ReducedTally Read(BinaryReader reader) => ReducedTally.Read(experiment, reader);

    public double WorstExcess(ReducedTally tally) =>
        Enumerable.Range(0, Outputs).Select(i => rule.Excess(EstimateOf(tally, i))).DefaultIfEmpty(0).Max();

    public JobSummary Summarize(long samples, ReducedTally tally)
    {
        var estimates = experiment.Quantities.Select((quantity, i) => experiment.Laws.Sketch is { } plan && quantity.HasLaw
            ? intervals.WithQuantiles(EstimateOf(tally, i), tally.Laws.Sketches[i], plan.Probabilities, !quantity.IsWeighted)
            : EstimateOf(tally, i)).ToArray();
        OutputSummary[] From(int first) => Array.ConvertAll(estimates[first..(first + Columns)], estimate => estimate.Summary);
        var found = experiment.Points.SelectMany((point, p) => WarningsAt(p, estimates, tally)
            .OfType<JobWarning>()
            .Select(warning => warning with { Point = point.Place }));
        SweepSummary Point(SweepPoint point, int p) => new(point.Inputs, From(p * Columns), From(Outputs + (p * Columns)));
        return experiment.IsSweep
            ? new JobSummary(samples, [], [.. found]) { Sweep = [.. experiment.Points.Select(Point)] }
            : new JobSummary(samples, From(0), [.. found]);
    }

    private IEnumerable<JobWarning?> WarningsAt(int point, Estimate[] estimates, ReducedTally tally)
    {
        var indices = Enumerable.Range(point * Columns, Columns).ToArray();
        foreach (var i in indices)
        {
            var (quantity, moments) = (experiment.Quantities[i], tally.Laws.Values[i]);
            yield return EstimateWarnings.FewEvents(estimates[i]);
            yield return quantity.IsWeighted && !moments.IsBinary
                ? ReductionWarnings.DegenerateWeights(quantity.Name, moments, estimates[i].Tails is { IsHeavy: true })
                : EstimateWarnings.HeavyTail(estimates[i]);
            yield return rule.PrecisionNotMet(estimates[i]);

            // A difference that never showed is most likely that of an output which the input does not touch.
            if (experiment.IsSweep && estimates[Outputs + i] is { Events: > 0 and < Estimate.EnoughEvents and var events, IsExact: false })
            {
                yield return new(
                    WarningCode.FewEvents, quantity.Name, $"'{quantity.Name}' differs from the first point's in only {events} samples");
            }
        }

        var models = experiment.Points[point].Terms.Select(term => experiment.Models[term.Setting][0]).ToArray();
        if (indices is [var any, ..])
        {
            yield return ReductionWarnings.UnevenStrata(models[0].Stratifier, tally.Sums[any]);
        }

        // Every output that has controls has the same ones.
        var controlled = Array.FindAll(indices, i => experiment.Quantities[i] is { IsRatio: false, Series: > 1 });
        if (controlled is [var first, ..] && estimates[first].Summary.Count > 1)
        {
            foreach (var mismatch in warnings.Mismatches(models.SelectMany(model => model.Controls), MeansOf(tally, first)))
            {
                yield return mismatch;
            }
        }
    }

    private bool IsConstant(Quantity quantity) => quantity.Terms.All(term =>
        experiment.Columns[term.Setting][quantity.Column] is var (output, element, _)
        && experiment.Models[term.Setting][0].IsConstant(output, element));

    private MeanEstimates MeansOf(ReducedTally tally, int i) => new(tally.Sums[i], experiment.Quantities[i].Series, experiment.Dependence);

    /// <summary>A difference that was always 0 is no event of 0 or 1, unless the outputs are; it may then be missed either way.</summary>
    private Estimate EstimateOf(ReducedTally tally, int i)
    {
        var tails = tally.Laws.TailsOf(i);
        var estimate = EstimateAlone(tally, i, tails);
        estimate = Intervals.WithTails(estimate, tails, StretchesOf(estimate, tails));
        if (i < Outputs && estimate is { Events: 0, IsExact: false } && IsConstant(experiment.Quantities[i]))
        {
            return estimate with { IsExact = true };
        }

        if (i < Outputs || estimate is not { IsBinary: true, Events: 0, Summary: { Mean: 0 } summary })
        {
            return estimate;
        }

        var reach = tally.Laws.Values[i - Outputs].IsBinary ? summary.Upper : 0;
        return estimate with { Summary = summary with { Lower = 0 - reach, Upper = reach } };
    }

    /// <summary>Strata take out the bulk's variance and leave the tail's, which then skews the estimate more than a plain one.</summary>
    private (double Below, double Above) StretchesOf(Estimate estimate, SampleTails tails)
    {
        const double Most = 2;
        var plain = tails.Stretches;
        if (tails.IsHeavy || (experiment.Dependence != SampleDependence.StratumPairs && experiment.PostStrata == 1))
        {
            return plain;
        }

        var own = tails.StretchesFor(1.5 * estimate.Summary.StandardError * tails.Moments.Count, tails.Moments.Events);
        return (Math.Max(plain.Below, Math.Min(own.Below, Most)), Math.Max(plain.Above, Math.Min(own.Above, Most)));
    }

    private Estimate EstimateAlone(ReducedTally tally, int i, SampleTails tails)
    {
        var (quantity, moments) = (experiment.Quantities[i], tally.Laws.Values[i]);
        var isPlain = experiment is { Design: Design.Random, PostStrata: 1 } && !quantity.IsWeighted
            && (quantity.IsRatio || quantity.Series == 1);
        if (moments.Count == 0 || ((isPlain || quantity.IsExact) && quantity.HasLaw))
        {
            return intervals.OfMean(quantity.Name, moments, quantity.IsExact);
        }

        var means = MeansOf(tally, i);
        var (mean, error, degrees, deviation) = (0.0, 0.0, Math.Min(means.Degrees, moments.Count - 1), double.NaN);
        if (quantity.IsRatio)
        {
            (mean, error, deviation) = means.Ratios(quantity.Terms);
        }
        else
        {
            (mean, error, degrees) = means.Controlled();
        }

        error = new ErrorFloors(experiment, quantity, tails, tally.Weighted[i], means).Raise(error);
        var estimate = intervals.Around(quantity.Name, moments.Count, mean, error, degrees, moments.Events, quantity.IsExact);

        // Weights, and the averages of antithetic pairs, hide what one plain sample of a ratio would deviate by.
        deviation = quantity.IsWeighted || experiment.Design == Design.Antithetic ? double.NaN : deviation;
        var summary = quantity switch
        {
            { HasWeightedLaw: true } => WeightedLaw.Describe(estimate.Summary, tally.Weighted[i], quantity.HasCondition),
            { HasLaw: true } => Intervals.WithLaw(estimate.Summary, moments, quantity.IsExact),
            _ => estimate.Summary with { Variance = deviation * deviation, StandardDeviation = deviation },
        };
        var counted = quantity is { HasLaw: true, HasCondition: true } ? means.Mean(1) : 1;
        var gain = summary.StandardDeviation / error / Math.Sqrt(counted * means.Whole.Count * experiment.Models[0].Length);
        estimate = estimate with { Summary = summary with { VarianceRatio = isPlain || quantity.IsExact ? 1 : gain * gain } };

        // With so few events a design's own error is no guide, and the interval of independent samples is the safer one.
        return quantity.HasLaw && moments is { Events: < Estimate.EnoughEvents, IsBinary: true }
            ? intervals.AsBinary(estimate, moments)
            : estimate;
    }
}
