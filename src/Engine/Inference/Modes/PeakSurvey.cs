namespace Ulam.Engine.Inference.Modes;

/// <summary>The ends of some climbs that no valley parts.</summary>
internal sealed class Hill(double[] top, double height)
{
    public double[] Top { get; private set; } = top;

    public double Height { get; private set; } = height;

    /// <summary>Where the climbs began, and how high they got.</summary>
    public List<(double[] Start, double Height)> Climbs { get; } = [];

    /// <summary>Climbs into the neck of a funnel, which has no top, end at all sorts of heights.</summary>
    public bool HasTop => Climbs.Count(climb => climb.Height > Height - 0.01) >= 2;

    public void Add(double[] start, double[] end, double reached)
    {
        Climbs.Add((start, reached));
        (Top, Height) = reached > Height ? (end, reached) : (Top, Height);
    }
}

/// <summary>Finds the modes of a density that has a gradient in all coordinates, by climbing from many starts.</summary>
internal sealed class PeakSurvey(Landscape landscape, Scouts scouts)
{
    private const int LeastClimbs = 24, MostClimbs = 300;

    /// <summary>A cheap density gets more climbs, up to this many operations: a few milliseconds' worth.</summary>
    private const long SpareWork = 1_000_000;

    /// <summary>What a step of a climb costs beside the density, in operations.</summary>
    private const int WorkPerStep = 100;

    /// <summary>With more coordinates a peak says little of where the mass lies, and is explored by a short chain.</summary>
    public const int FewCoordinates = 16;

    private const int MostHills = 48;

    private readonly Ascent ascent = new(landscape);
    private readonly List<Hill> hills = [];

    public List<Mode> Run(IEnumerable<double[]> starts)
    {
        var climbs = 0;
        bool GoesOn() => climbs < LeastClimbs
            || (climbs < MostClimbs && landscape.Evaluations * (landscape.Machine.Program.Graph.Work + WorkPerStep) < SpareWork);
        foreach (var start in starts)
        {
            Climb(climbs % 4 == 3 && Levelled(start) is var levelled && IsPossible(levelled) ? levelled : start);
            climbs++;
            if (!GoesOn())
            {
                break;
            }
        }

        // Models often cannot tell a sign, and a mirrored mode may have a small basin.
        var mirrored = Array.ConvertAll(hills.MaxBy(hill => hill.Height)!.Top, place => -place);
        if (IsPossible(mirrored))
        {
            Climb(mirrored);
        }

        // No difference in width makes up for so much height.
        var lowest = hills.Where(hill => hill.HasTop).Select(hill => hill.Height - 30 - (6 * landscape.Size))
            .DefaultIfEmpty(double.MinValue);
        Hill[] found = [.. hills.Where(hill => hill.Height > lowest.Max()).OrderByDescending(hill => hill.Height)];
        if (found is [{ HasTop: true } only])
        {
            return [new Mode(only.Top, Array.ConvertAll(only.Top, _ => 1.0), 0, StartsOn(only))];
        }

        var peaks = landscape.Size <= FewCoordinates ? Array.ConvertAll(found, hill => LaplaceApproximation.At(landscape, hill.Top)) : null;
        return peaks is not null && !peaks.Contains(null)
            ? [.. peaks.Zip(found, (peak, hill) => peak! with { Starts = StartsOn(hill) })]
            : Explore(found, peaks);
    }

    /// <summary>Among many coordinates, independent starts all have about the same mean and spread. These have neither.</summary>
    private static double[] Levelled(double[] start) => Array.ConvertAll(start, place => start[0] + (0.1 * (place - start[0])));

    private bool IsPossible(double[] point) => landscape.HeightAt(point, new double[point.Length]) > double.NegativeInfinity;

    private void Climb(double[] start)
    {
        var (end, height) = ascent.Climb(start);
        bool IsAtTop(Hill hill) =>
            hill.Top.Zip(end).All(pair => Math.Abs(pair.First - pair.Second) <= 1e-5 * (1e-3 + Math.Abs(pair.First)));
        var known = hills.Find(IsAtTop) ?? hills.Find(hill => !landscape.HasValley(hill.Top, end, depth: 0.05));
        if (known is null)
        {
            known = new Hill(end, height);
            hills.Add(known);
        }

        known.Add(start, end, height);
        if (hills.Count > MostHills)
        {
            hills.Remove(hills.MinBy(hill => hill.Height)!);
        }
    }

    /// <summary>Points on the ways up, a little further below the top than a typical draw lies, so that chains start apart.</summary>
    private List<double[]> StartsOn(Hill hill)
    {
        var enough = hill.Height - landscape.Size - 1;
        var arrived = hill.Climbs.Where(climb => climb.Height >= enough).Take(scouts.Chains);
        return [.. arrived.Select(climb => ascent.Climb(climb.Start, enough).Point)];
    }

    /// <summary>Sends a scout to each peak, and to the first few steps of the climbs that found none.</summary>
    private List<Mode> Explore(Hill[] found, Mode?[]? peaks)
    {
        const int FirstSteps = 10;
        var isPeak = found.Select((hill, i) => hill.HasTop || peaks?[i] is not null).ToArray();
        var onPeaks = found.Where((_, i) => isPeak[i]).Select(hill => (Start: StartsOn(hill)[0], IsPeak: true));
        var others = found.Where((_, i) => !isPeak[i]).SelectMany(hill => hill.Climbs.Index()).OrderBy(climb => climb.Index)
            .Select(climb => (Start: ascent.Climb(climb.Item.Start, steps: FirstSteps).Point, IsPeak: false));
        return scouts.Run([.. onPeaks.Concat(others).Take(scouts.Count)]);
    }
}
