using System.Numerics;
using Ulam.Engine.Execution;
using Ulam.Engine.Tallies;
using Ulam.Language.Diagnostics;
using Ulam.Language.Semantics;
using Ulam.Numerics.Designs;
using Ulam.Numerics.Statistics;

namespace Ulam.Engine.Experiments;

/// <summary>A point of a sweep: its inputs, and the settings whose sum gives its outputs.</summary>
internal sealed record SweepPoint(IReadOnlyList<KeyValuePair<string, double>> Inputs, Term[] Terms)
{
    /// <summary>How a fault or a warning refers to it; null for the only point of a job without a sweep.</summary>
    public InputPoint? Place =>
        Inputs.Count == 0 ? null : new([.. Inputs.Select(input => (input.Key, Numerics.Tensor.Scalar(input.Value)))], IsOfSweep: true);
}

/// <summary>
/// A model bound at some settings of its inputs, all of which each sample runs on the same random numbers, and the quantities that are
/// estimated from them: every point's outputs and then, in a sweep, every point's differences from the first.
/// </summary>
internal sealed class Experiment
{
    private const int MaxQuantities = 20_000;
    private const long MaxWorkerBytes = 1L << 30;

    /// <summary>Strata need long leaves, or most of the time would go to merging them.</summary>
    private const int StratifiedLeaf = 2048;

    private readonly OutputColumn[][][] columns;

    public Experiment(Model[][] models, SweepPoint[] points, ReductionOptions reduction, Strata? strata, double[] quantiles)
    {
        (Models, Points, Design) = (models, points, reduction.Design);
        columns = Array.ConvertAll(models, replicas => Array.ConvertAll(replicas, OutputColumn.Of));
        Smoothness = Array.ConvertAll(models, replicas => new Smoothness(replicas[0]));
        Columns = Array.ConvertAll(columns, replicas => replicas[0]);
        ReductionOptions.Require(
            Columns.All(each => each.Select(column => column.Name).SequenceEqual(Columns[0].Select(column => column.Name))),
            "the outputs' shapes change with the input that this job varies");
        ReductionOptions.Require(
            2L * points.Length * Columns[0].Length <= MaxQuantities,
            $"the sweep has more than {MaxQuantities / 2:N0} outputs over all its points");
        var differences = IsSweep ? points.Select(point => point.Terms.Concat(points[0].Terms.Select(Opposite)).ToArray()) : [];
        Quantities = [.. points.Select(point => point.Terms).Concat(differences)
            .SelectMany(terms => Enumerable.Range(0, Columns[0].Length).Select(column => new Quantity(column, terms, this)))];
        Laws = new TallyLayout([.. Quantities.Select(quantity => Columns[0][quantity.Column] with { Ratio = null })], quantiles);
        PostStrata = models[0][0].Stratifier is null ? 1 : reduction.Strata;
        var cycle = strata is null ? 1 : 2 * strata.OfPair.Length;
        Grid = Design switch
        {
            Design.Antithetic => SampleGrid.Plain with { SamplesPerTick = 2 },
            Design.Sobol => SampleGrid.Plain with { StopsPerDoubling = 1, EndsAtStops = true },
            Design.LatinHypercube => SampleGrid.Plain with { StopsPerDoubling = ReplicatedPoints.HypercubeStops, EndsAtStops = true },
            Design.Stratified => new((int)BitOperations.RoundUpToPowerOf2((uint)((StratifiedLeaf + cycle - 1) / cycle)), cycle),
            _ => PostStrata > 1 ? new((int)Math.Max(StratifiedLeaf, BitOperations.RoundUpToPowerOf2((uint)PostStrata))) : SampleGrid.Plain,
        };
        DrawsPerTick = cycle;
        ReductionOptions.Require(
            WorkerBytes <= MaxWorkerBytes, "this job needs over 1 GB for each thread", "Use fewer points, strata or outputs.");
    }

    /// <summary>For each setting its model, and under the antithetic design its mirror image too.</summary>
    public Model[][] Models { get; }

    public OutputColumn[][] Columns { get; }

    public Smoothness[] Smoothness { get; }

    public SweepPoint[] Points { get; }

    public Quantity[] Quantities { get; }

    public TallyLayout Laws { get; }

    public Design Design { get; }

    public SampleGrid Grid { get; }

    /// <summary>The substreams that one tick reads.</summary>
    public int DrawsPerTick { get; }

    public int LeafDraws => Grid.LeafSize * DrawsPerTick;

    /// <summary>Those of "stratify"; 1 without it.</summary>
    public int PostStrata { get; }

    /// <summary>Whether samples are spread over cells, so that all of an error can come from one of those.</summary>
    public bool HasCells => Dependence != SampleDependence.None || PostStrata > 1;

    public bool IsSweep => Points[0].Inputs.Count > 0;

    public SampleDependence Dependence => Design switch
    {
        Design.Stratified => SampleDependence.StratumPairs,
        Design.Sobol or Design.LatinHypercube => SampleDependence.Replicates,
        _ => SampleDependence.None,
    };

    public long SharedBytes => AllModels.Sum(ModelBytes.BeyondInputs) + ModelBytes.Inputs(Models[0][0]);

    /// <summary>It has a program and a leaf of values for each model, and a tally on each level of a unit's tree.</summary>
    public long WorkerBytes => Laws.WorkerBytes
        + AllModels.Sum(model => ModelBytes.Worker(model, LayoutFor(model)) + (8L * LeafDraws * ((3 * Columns[0].Length) + 40)))
        + (32L * PostStrata * Quantities.Sum(quantity => 200L + (8 * quantity.Series * (quantity.Series + SpreadWidth))));

    private int SpreadWidth => Dependence == SampleDependence.None ? 0 : ReplicatedPoints.Replicates;

    private IEnumerable<Model> AllModels => Models.SelectMany(replicas => replicas);

    /// <summary>The models of a long sweep take fewer lanes each, so that their rows fill at most a quarter of a thread's memory.</summary>
    public BlockLayout LayoutFor(Model model) => BlockLayout.For(model).Within(MaxWorkerBytes / 4 / Models.Sum(each => each.Length), model);

    public OutputColumn ColumnOf(int setting, int replica, Quantity quantity) => columns[setting][replica][quantity.Column];

    private static Term Opposite(Term term) => term with { Factor = -term.Factor };
}
