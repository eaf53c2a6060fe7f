using Ulam.Engine.Execution;
using Ulam.Engine.Jobs;
using Ulam.Language;
using Ulam.Language.Binding;
using Ulam.Language.Diagnostics;
using Ulam.Language.Naming;
using Ulam.Language.Semantics;
using Ulam.Numerics;
using Ulam.Numerics.Designs;
using static Ulam.Language.Diagnostics.Phrase;
using SetInput = System.Collections.Generic.KeyValuePair<string, double>;

namespace Ulam.Engine.Experiments;

/// <summary>Binds a job's model as often as its options need: for each point, grid, level and mirror image. Threads may share it.</summary>
internal sealed class ExperimentBinder
{
    private const long MaxSharedBytes = 1L << 30;

    private readonly JobDefinition job;
    private readonly ExperimentOptions options;
    private readonly ModelSource source;
    private readonly DrawScheme scheme;
    private readonly SetInput[][] grid = [[]];

    public ExperimentBinder(JobDefinition job, ExperimentOptions options, ModelSource source)
    {
        (this.job, this.options, this.source) = (job, options, source);
        foreach (var (input, values) in Reduction.Sweep)
        {
            ReductionOptions.Require(!job.Inputs.ContainsKey(input), $"'{input}' is swept, so it cannot be given a value too");
            grid = [.. grid.SelectMany(point => values.Select(value => point.Append(new SetInput(input, value)).ToArray()))];
        }

        var design = Reduction.Design;
        scheme = new DrawScheme
        {
            Inverts = design != Design.Random || Reduction.Tilt is not null,
            Points = design is Design.Sobol or Design.LatinHypercube ? new ReplicatedPoints(job.Seed, design == Design.Sobol) : null,
        };
    }

    public ReductionOptions Reduction => options.Reduction;

    public int PointCount => grid.Length;

    /// <summary>The job's experiment, as a pilot has tuned it.</summary>
    public Experiment Bind(Tuning tuning, CancellationToken cancellation)
    {
        var (models, points) = BindModels(tuning, cancellation);
        return Arrange(models, points, tuning);
    }

    public Experiment Arrange(Model[][] models, SweepPoint[] points, Tuning tuning) =>
        new(models, points, Reduction, SchemeFor(tuning).Strata, options.Quantiles);

    public (Model[][] Models, SweepPoint[] Points) BindModels(Tuning tuning, CancellationToken cancellation)
    {
        var tuned = SchemeFor(tuning);
        List<Model[]> models = [];
        List<SweepPoint> points = [];
        long bytes = 0;
        foreach (var point in grid)
        {
            var first = models.Count;
            var replicas = ReplicasAt(tuned, point, cancellation);
            if (Reduction.Extrapolate is { } input)
            {
                models.AddRange(Coupled(tuned, point, input, Steps(replicas[0], input), cancellation));
                points.Add(new SweepPoint(point, [new(first + 1, 2), new(first, -1)]));
            }
            else
            {
                models.Add(replicas);
                points.Add(new SweepPoint(point, [new(first, 1)]));
            }

            bytes += models.Skip(first).SelectMany(each => each).Sum(ModelBytes.BeyondInputs);
            ReductionOptions.Require(bytes <= MaxSharedBytes, "the models of this job together are too large", "Use fewer points.");
        }

        return ([.. models], [.. points]);
    }

    /// <summary>A sweep of two points on shared paths: so many steps, and twice as many.</summary>
    public Experiment BindLevel(string input, double coarseSteps, CancellationToken cancellation)
    {
        var tuning = Tuning.Neutral(Reduction);
        SweepPoint[] points = [new([new(input, coarseSteps)], [new(0, 1)]), new([new(input, 2 * coarseSteps)], [new(1, 1)])];
        return Arrange(Coupled(SchemeFor(tuning), [], input, coarseSteps, cancellation), points, tuning);
    }

    /// <summary>A point's model for a pilot, with no design but its strata. It has the finer grid, whose draws both grids make.</summary>
    public Model BindPilot(int point, ScoreMixture? tilt, Strata? strata, ScoreTable? scores, CancellationToken cancellation)
    {
        var pilot = scheme with { Points = null, Tilt = tilt, Strata = strata, GivenScores = scores };
        var model = Bind(pilot, grid[point], cancellation);
        return Reduction.Extrapolate is { } input
            ? Bind(pilot, [.. grid[point], new(input, 2 * Steps(model, input))], cancellation)
            : model;
    }

    public static double Steps(Model model, string input) => model.Inputs.FirstOrDefault(each => each.Name == input)?.Value switch
    {
        null => throw NameMistakes.UnknownInput(input, [.. model.Inputs.Select(each => each.Name)]),
        { Shape.IsScalar: true, Elements: [>= 1 and var steps] } when double.IsInteger(steps) => steps,
        _ => throw Mistake.Of(FaultCode.Input, $"'{input}' is to be doubled, so it must be a whole number from 1 up"),
    };

    private DrawScheme SchemeFor(Tuning tuning) => scheme with
    {
        Tilt = tuning.Tilt,
        Strata = Reduction.Design == Design.Stratified ? new Strata(Reduction.Strata, tuning.StratumOfPair) : null,
    };

    private Model[][] Coupled(DrawScheme drawn, SetInput[] point, string input, double steps, CancellationToken cancellation)
    {
        var fine = Replicas(drawn, [.. point, new(input, 2 * steps)], cancellation);
        var coarse = Replicas(drawn with { FineSteps = fine[0].BrownianSteps }, [.. point, new(input, steps)], cancellation);
        ReductionOptions.Require(
            coarse[0].BrownianSteps.Zip(fine[0].BrownianSteps).Any(path => path.Second == 2 * path.First),
            $"grids are coupled through a 'brownian' whose steps double with '{input}', and the model has none",
            $"Draw the path's increments with dw ~ brownian({input}, horizon).");
        return [coarse, fine];
    }

    /// <summary>A mistake says at which point of a sweep it shows, unless that is the first, where it may well show at all.</summary>
    private Model[] ReplicasAt(DrawScheme drawn, SetInput[] point, CancellationToken cancellation)
    {
        try
        {
            return Replicas(drawn, point, cancellation);
        }
        catch (ModelException mistake) when (point != grid[0])
        {
            var report = mistake.Diagnostic;
            throw new ModelException(report with { Point = new SweepPoint(point, []).Place }, mistake.IsFault);
        }
    }

    private Model[] Replicas(DrawScheme drawn, SetInput[] point, CancellationToken cancellation) =>
        Reduction.Design == Design.Antithetic
            ? [Bind(drawn, point, cancellation), Bind(drawn with { Mirrors = true }, point, cancellation)]
            : [Bind(drawn, point, cancellation)];

    private Model Bind(DrawScheme drawn, SetInput[] point, CancellationToken cancellation)
    {
        var inputs = job.Inputs.ToDictionary();
        Array.ForEach(point, input => inputs[input.Key] = Tensor.Scalar(input.Value));
        var model = source.Bind(inputs, job.MaxSteps, drawn, cancellation);
        WeightMistakes.RefuseMatch(model);
        return model switch
        {
            { FirstObservation: { } observation } =>
                throw Mistake.At(
                    FaultCode.Unsupported,
                    observation,
                    $"'{Command("run")}' simulates a model, and takes no observation",
                    $"Use '{Command("infer")}' for the posterior."),
            { Stratifier: { } stratifier } when Reduction.Design != Design.Random || model.Weight is not null => throw Mistake.At(
                FaultCode.Unsupported,
                stratifier.Span,
                $"'stratify' needs independent samples of equal weight, so it cannot go with {Option("design")}, "
                    + $"{Option("tilt")}, 'via' or 'score'",
                "A 'control' can."),
            _ => model,
        };
    }
}
