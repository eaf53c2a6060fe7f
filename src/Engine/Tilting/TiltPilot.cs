using Ulam.Engine.Execution;
using Ulam.Language.Diagnostics;
using Ulam.Language.Semantics;
using Ulam.Numerics.Designs;
using Ulam.Numerics.Elementary;
using Ulam.Numerics.Generators;

namespace Ulam.Engine.Tilting;

/// <summary>Fits a job's tilt to one output, and then searches for what it leaves out, of that output and of the other rare ones.</summary>
/// <param name="bind">Binds a point of the sweep, with its scores given or, for null, drawn.</param>
/// <param name="points">How many points there are.</param>
/// <param name="generator">The job's.</param>
/// <param name="nextSubstreams">Gives the first of 2^32 substreams that nothing else reads.</param>
/// <param name="cancellation">Seen at every batch of samples.</param>
internal sealed class TiltPilot(
    Func<int, ScoreTable?, Model> bind, int points, Generator generator, Func<long> nextSubstreams, CancellationToken cancellation)
{
    public const int MostDimensions = 2048;

    private const int MostFittedPoints = 6;
    private const int MostOtherSearches = 64;

    /// <summary>Two shifts this close serve the same samples.</summary>
    private const double SameShift = 0.5;

    private int otherSearches;

    /// <exception cref="ModelException">A sample of the model's own law has a fault.</exception>
    public (ScoreMixture Tilt, TiltGap[] Gaps) Fit(int column, bool forStrata)
    {
        int[] fitted = [.. Enumerable.Range(0, MostFittedPoints).Select(k => k * (points - 1) / (MostFittedPoints - 1)).Distinct()];
        var extents = Array.ConvertAll(fitted, Measure);
        var extent = new Extent(extents.Max(each => each.Dimensions), extents.Max(each => each.Steps), extents.All(each => each.IsFixed));
        if (extent.Dimensions == 0)
        {
            return (ScoreMixture.Of(ScoreComponent.Standard(0)), []);
        }

        List<ScoreMixture> mixtures = [];
        HashSet<int> complete = [.. fitted];
        foreach (var point in fitted)
        {
            using var space = Open(point, extent, column);
            foreach (var integrand in IntegrandsOf(space, column))
            {
                var fitter = new TiltFitter(space, integrand);
                mixtures.Add(fitter.Fit(forStrata));
                complete.ExceptWith(fitter.IsComplete ? [] : [point]);
            }
        }

        var tilt = Pool(mixtures);
        var gaps = Enumerable.Range(0, points).SelectMany(point => Audit(point, extent, tilt, column, complete.Contains(point)));
        return (tilt, tilt.IsStandard ? [] : [.. gaps]);
    }

    /// <summary>A ratio is right only if its denominator is too.</summary>
    private static Integrand[] IntegrandsOf(ScoreSpace space, int column)
    {
        var (output, element, _) = OutputColumn.Of(space.Model)[column];
        var top = new Integrand(output.Value, output.Condition, element);
        return output is { Condition: null, Denominator: null } || !IsRare(space, top with { Value = output.Denominator })
            ? [top]
            : [top, top with { Value = output.Denominator }];
    }

    private static bool IsRare(ScoreSpace space, Integrand integrand)
    {
        var standard = ScoreComponent.Standard(space.Dimensions);
        var cloud = new Cloud(space, standard, new Remainder(integrand, ScoreMixture.Of(standard), double.NegativeInfinity), 1024);
        return cloud.Hits < TiltFitter.CommonShare * cloud.Count;
    }

    /// <summary>The average of some mixtures, with like components as one.</summary>
    private static ScoreMixture Pool(List<ScoreMixture> mixtures)
    {
        if (mixtures is [var only])
        {
            return only;
        }

        List<ScoreComponent> components = [];
        List<double> shares = [];
        foreach (var (component, share) in mixtures.SelectMany(mixture => mixture.Components.Zip(mixture.Shares)))
        {
            var place = components.FindIndex(known => known.Scale == component.Scale && known.IsStandard == component.IsStandard
                && RegionFitter.SquaredDistance(known.Mean, component.Mean) < SameShift * SameShift);
            if (place < 0)
            {
                components.Add(component);
                shares.Add(0);
            }

            shares[place < 0 ? ^1 : place] += share / mixtures.Count;
        }

        return new ScoreMixture([.. components], [.. shares]);
    }

    private static IEnumerable<TiltGap> Search(ScoreSpace space, ScoreMixture tilt, int point, int column) =>
        IntegrandsOf(space, column).Select(integrand => Coverage.Of(space, integrand, tilt)).SelectMany(
            coverage => coverage.Search(space).Select(found =>
            {
                var (particles, logMass) = found.Finding;
                var worth = particles.Select(each => each.LogSize - tilt.LogRatio(each.UsedScores)).Order();
                var share = Maths.Exp(logMass - LogMoments.Add(logMass, coverage.Moments.Mean));
                return new TiltGap(point, column, GapKind.Found, share, Maths.Exp(logMass - worth.ElementAt(particles.Length / 2)));
            }));

    /// <summary>The columns that vary and are nearly always 0.</summary>
    private static int[] RareColumns(ScoreSpace space)
    {
        var (columns, standard) = (OutputColumn.Of(space.Model), ScoreComponent.Standard(space.Dimensions));
        var integrands = Array.ConvertAll(columns, column => new Integrand(column.Output.Value, column.Output.Condition, column.Element));
        var hits = new int[columns.Length];
        var cloud = new Cloud(space, standard, new Remainder(integrands[0], ScoreMixture.Of(standard), double.NegativeInfinity), 1024, _ =>
        {
            for (var column = 0; column < hits.Length; column++)
            {
                hits[column] += ScoreSpace.Batch - space.SizesOf(integrands[column]).Count(0);
            }
        });
        bool IsRandom(int column) => columns[column].Output.Variables.Any(space.OwnVariation.Varies);
        bool IsSeldomHit(int column) => hits[column] < TiltFitter.CommonShare * cloud.Count;
        return [.. Enumerable.Range(0, hits.Length).Where(IsRandom).Where(IsSeldomHit)];
    }

    private List<TiltGap> Audit(int point, Extent extent, ScoreMixture tilt, int tilted, bool isComplete)
    {
        using var space = Open(point, extent, column: null);
        List<TiltGap> gaps = isComplete ? [] : [.. Search(space, tilt, point, tilted)];
        foreach (var column in RareColumns(space))
        {
            if (extent.Dimensions > MostDimensions)
            {
                gaps.Add(new TiltGap(point, column, GapKind.TooManyDraws));
            }
            else if (column != tilted)
            {
                var isSearched = ++otherSearches <= MostOtherSearches;
                gaps.AddRange(isSearched ? Search(space, tilt, point, column) : [new TiltGap(point, column, GapKind.Unsearched)]);
            }
        }

        return gaps;
    }

    /// <summary>Runs some samples as the model draws them.</summary>
    private Extent Measure(int point)
    {
        var (model, first) = (bind(point, null), nextSubstreams());
        var probed = new ProbedModel(model, output: null, mostSteps: double.PositiveInfinity);
        using var plain = new Pass(model, generator, ScoreSpace.Batch);
        using var counting = new Pass(probed.Model, generator, ScoreSpace.Batch, probed.Results);
        var failure = plain.Run(first, ScoreSpace.Batch, cancellation) ?? counting.Run(first, ScoreSpace.Batch, cancellation);
        if (failure is { Fault: var fault })
        {
            throw PilotFault(fault);
        }

        var dimensions = model.Scheme!.Dimensions;
        var most = (int)Math.Min(counting[dimensions].Max(), int.MaxValue / 4);
        return new Extent(most, counting[probed.Steps].Max(), !model.Variation.Varies(dimensions));
    }

    public static ModelException PilotFault(Fault fault) => new(fault.In(new FaultySample(SampleKind.PilotSample)), isFault: true);

    /// <summary>A rare event may well take more draws, and many more steps, than the usual samples.</summary>
    private ScoreSpace Open(int point, Extent extent, int? column)
    {
        var dimensions = Math.Min(extent.IsFixed ? extent.Dimensions : (2 * extent.Dimensions) + 16, MostDimensions);
        var table = new ScoreTable(dimensions, CoversAllDraws: extent.IsFixed && extent.Dimensions <= MostDimensions && points == 1);
        var model = bind(point, table);
        var probed = new ProbedModel(model, column is { } place ? OutputColumn.Of(model)[place].Output : null, 1000 + (20 * extent.Steps));
        return new ScoreSpace(probed, table, generator, nextSubstreams(), cancellation);
    }

    /// <summary>
    /// The most draws, and steps of loops of random length, that the usual samples take; and whether the draws never vary.
    /// </summary>
    private sealed record Extent(int Dimensions, double Steps, bool IsFixed);
}
