using Ulam.Numerics.Arrays;
using Ulam.Numerics.Designs;
using Ulam.Numerics.Elementary;

namespace Ulam.Engine.Tilting;

/// <summary>
/// Fits a mixture to one integrand, a region at a time. Each search looks only for what the regions so far leave, so a small region is
/// found as surely as a large one. The <see cref="Climber"/> goes first, and the <see cref="WideningSearch"/> then checks its work.
/// </summary>
internal sealed class TiltFitter(ScoreSpace space, Integrand integrand)
{
    /// <summary>The share of the model's own law, which keeps every weight under 10.</summary>
    public const double DefensiveShare = 0.1;

    /// <summary>An integrand that is not 0 in this share of the samples is no rare event.</summary>
    public const double CommonShare = 0.05;

    /// <summary>The share that is spread evenly over the regions, so that the small ones are well sampled too.</summary>
    private const double EvenShare = 0.1;

    /// <summary>With so many regions found and more to come, the event may lie all round the origin.</summary>
    private const int ManyRegions = 12;

    /// <summary>A wide component that does worse than this is no match for more regions.</summary>
    private const double GoodSpreadSquare = 100;

    private const int MostSeedsPerFinding = 24;
    private const int MostVainFindings = 3;

    private readonly List<TiltRegion> regions = [];

    /// <summary>Each region costs every sample a product with its scores.</summary>
    private int MostRegions => Math.Clamp((1 << 18) / space.Dimensions, 32, 400);

    /// <summary>Whether the last search found nothing left that matters.</summary>
    public bool IsComplete { get; private set; }

    private ScoreComponent Standard { get; } = ScoreComponent.Standard(space.Dimensions);

    private Coverage Coverage
    {
        get
        {
            var mixture = Mixture();
            var total = regions.Zip(mixture.Shares).Aggregate(LogMoments.None, (sum, pair) => new LogMoments(
                LogMoments.Add(sum.Mean, pair.First.Moments.Mean),
                LogMoments.Add(sum.Square, pair.First.Moments.Square - Maths.Log(pair.Second))));
            return new Coverage(integrand, mixture, total);
        }
    }

    /// <param name="forStrata">Whether strata will lie along the shift, which needs its direction more exactly.</param>
    public ScoreMixture Fit(bool forStrata)
    {
        var whole = Coverage.Remainders[0].Remainder;
        var plain = new Cloud(space, Standard, whole, 4096);
        var isCommon = plain.Hits >= CommonShare * plain.Count;
        if (isCommon)
        {
            Add(new RegionFitter(space, whole).Refine(Standard.Mean, Math.Clamp(64 * space.Dimensions, 4096, 32_768)));
        }

        Climb();
        Widen();
        if (regions.Count > 1)
        {
            Balance();
            Widen();
        }
        else if (regions is [{ Component.Scale: 1 } only])
        {
            var count = forStrata ? 32_768 : Math.Clamp(64 * space.Dimensions, 4096, 32_768);
            regions[0] = new RegionFitter(space, whole).Refine(only.Component.Mean, count) ?? only;
        }

        if (IsBetter(LogMoments.Of(plain.LogWeighted), Coverage.Moments) && plain.Hits >= 10)
        {
            IsComplete = false;
            return ScoreMixture.Of(Standard);
        }

        // Plain samples see a common event anyway, and the jump from one component to the next would spoil a design.
        return isCommon && regions is [{ Component.Scale: 1 } lone] ? ScoreMixture.Of(lone.Component) : Mixture();
    }

    /// <summary>Whether plain samples have seen the whole mean, and with much less variance.</summary>
    private static bool IsBetter(LogMoments plain, LogMoments tilted) =>
        plain.Mean > tilted.Mean - 0.5 && plain.Square - (2 * plain.Mean) < tilted.Square - (2 * tilted.Mean) - 1;

    /// <summary>Shares in proportion to the regions' root mean squares give the least variance.</summary>
    private ScoreMixture Mixture()
    {
        if (regions.Count == 0)
        {
            return ScoreMixture.Of(Standard);
        }

        var greatest = regions.Max(region => region.Moments.Square);
        double[] needs = [.. regions.Select(region => Maths.Exp((region.Moments.Square - greatest) / 2))];
        var total = Vectors.Sum(needs);
        var shares = needs.Select(need => (1 - DefensiveShare) * (((1 - EvenShare) * need / total) + (EvenShare / needs.Length)));
        return new ScoreMixture([.. regions.Select(region => region.Component), Standard], [.. shares, DefensiveShare]);
    }

    /// <summary>False unless it adds something that matters.</summary>
    private bool Add(TiltRegion? region)
    {
        if (region is null || regions.Count == MostRegions || region.Moments.Mean < Coverage.LogLeastMass - 1)
        {
            return false;
        }

        regions.Add(region);
        var least = Coverage.LogLeastMass - 2;
        regions.RemoveAll(earlier => earlier.Moments.Mean < least);
        return true;
    }

    private void Climb()
    {
        var climber = new Climber(space);
        foreach (var goal in climber.Goals(Coverage.Remainders[0].Remainder))
        {
            var coverage = Coverage;
            var apart = coverage.Remainders[^1].Remainder;
            if (climber.Climb(goal, apart, coverage.Reach) is { } start)
            {
                Add(new RegionFitter(space, apart).Fit(start));
            }
        }
    }

    private void Balance()
    {
        const int Steps = 3;
        for (var step = 0; step < Steps; step++)
        {
            var balancer = new RegionBalancer(space, Coverage);
            for (var k = 0; k < regions.Count; k++)
            {
                regions[k] = balancer.Balanced(k, regions[k]);
            }
        }
    }

    private void Widen()
    {
        IsComplete = false;
        for (var vain = 0; vain < MostVainFindings && regions.Count < MostRegions && !space.IsExhausted;)
        {
            if (Coverage.Search(space).FirstOrDefault() is not (var level, { } finding))
            {
                IsComplete = true;
                return;
            }

            vain += Cover(finding, level) ? 0 : 1;
        }
    }

    /// <summary>Adds regions around the particles that are served worst. False if that leaves nearly all as they were.</summary>
    private bool Cover(Finding finding, int level)
    {
        var left = finding.Particles;
        for (int seed = 0, misses = 0; seed < MostSeedsPerFinding && misses < 3 && left.Length > 0 && !space.IsExhausted; seed++)
        {
            if (regions.Count >= ManyRegions && seed % ManyRegions == 0 && TrySpread(finding, level, 0.9, GoodSpreadSquare))
            {
                return true;
            }

            var start = left[(int)(space.Random.Next() * left.Length)];
            var isAdded = Add(new RegionFitter(space, RemainderAt(level)).Fit(start.Scores));
            var remainder = RemainderAt(level);
            misses += isAdded && !start.IsIn(remainder) ? 0 : 1;
            left = Array.FindAll(left, particle => particle.IsIn(remainder));
        }

        return left.Length < 0.9 * finding.Particles.Length || TrySpread(finding, level, 0.3, double.PositiveInfinity);
    }

    private Remainder RemainderAt(int level)
    {
        var all = Coverage.Remainders;
        return all[Math.Min(level, all.Length - 1)].Remainder;
    }

    /// <summary>Adds one component with the particles' own mean and spread, unless it meets a fault.</summary>
    /// <param name="finding">The particles.</param>
    /// <param name="level">That of their remainder.</param>
    /// <param name="wantedShare">The least share of them that it must serve.</param>
    /// <param name="mostSquare">The greatest mean square that it may give, over the square of the mean.</param>
    private bool TrySpread(Finding finding, int level, double wantedShare, double mostSquare)
    {
        // A job's samples reach further than a few thousand do.
        const double FaultMargin = 1.4;
        if (regions.Any(region => region.Component.Scale != 1))
        {
            return false;
        }

        var (spread, remainder) = (finding.Spread(), RemainderAt(level));
        var trial = new Coverage(integrand, ScoreMixture.Of(spread), Coverage.With(finding.LogMass)).Remainders[0].Remainder;
        if (finding.Particles.Count(particle => !particle.IsIn(trial)) < wantedShare * finding.Particles.Length
            || new Cloud(space, new ScoreComponent(spread.Mean, FaultMargin * spread.Scale), remainder, 4096).Faults > 0)
        {
            return false;
        }

        var moments = LogMoments.Of(new Cloud(space, spread, remainder, 8192).LogWeighted);
        return moments.Square - (2 * moments.Mean) < Maths.Log(mostSquare) && Add(new TiltRegion(spread, moments));
    }
}
