using System.Globalization;
using Ulam.Engine.Inference.Evaluation;
using Ulam.Engine.Inference.Samplers;
using Ulam.Engine.Inference.Settings;
using Ulam.Language.Diagnostics;
using Ulam.Numerics;
using Ulam.Numerics.Arrays;
using Ulam.Numerics.Elementary;
using Ulam.Numerics.Generators;

namespace Ulam.Engine.Inference.Modes;

/// <summary>What a survey has found.</summary>
/// <param name="Starts">The chains take them in turn.</param>
/// <param name="Map">Empty unless there are several modes.</param>
/// <param name="Notes">For each mode of the map, the greatest first.</param>
internal sealed record SurveyResult(double[][] Starts, ModeMap Map, ModeNote[] Notes);

/// <summary>
/// Looks over a posterior before the chains start, from dispersed points and from the prior. Chains that all start on the tallest peak
/// agree with each other and prove nothing, while one that starts in a mode without mass spoils the result. So the chains are spread
/// over the modes that have mass, and each draw is later placed on a map of them.
/// </summary>
internal sealed class Survey(Machine machine, SamplerPlan plan, SamplingOptions options, UniformStream stream)
{
    public const int MostModes = 16;

    /// <summary>A chain that is stuck in a smaller mode does more harm than leaving the mode out.</summary>
    private const double LeastShareForAChain = 1e-3;

    private const double LeastShareOnTheMap = 1e-7;
    private const int MostAxes = 12;
    private const int NamedAxes = 3;

    /// <summary>Two normal modes that lie nearer than this have no valley to speak of.</summary>
    private const double Apart = 1.5;

    /// <summary>The same for what short chains have found, whose spreads are too small.</summary>
    private const double ApartForScouts = 3;

    private readonly Landscape landscape = new(machine, plan);
    private readonly ModeAxis[] axes =
        [.. Enumerable.Range(0, machine.Position.Length).Select(i => new ModeAxis(i, Array.BinarySearch(plan.Angles, i) >= 0))];

    /// <exception cref="ModelException">No point is possible.</exception>
    public SurveyResult Run()
    {
        var scouts = new Scouts(landscape, options, stream);
        var starts = new Starter(machine, plan, new Dictionary<string, Tensor>()).Disperse(stream);
        if (axes.Length == 0)
        {
            return new SurveyResult([starts.First()], ModeMap.Empty, []);
        }

        var found = plan.NeedsGradient && plan.Joint.Length == axes.Length
            ? new PeakSurvey(landscape, scouts).Run(starts)
            : scouts.Run([.. starts.Take(scouts.Count).Select(start => (start, false))]);
        found = [.. found.Where(mode => !Straddles(mode, found)).OrderByDescending(mode => mode.LogMass)];
        var modes = Distinct(found.FindAll(mode => mode.IsCertain && mode.LogMass > found[0].LogMass + Maths.Log(LeastShareOnTheMap)));
        var spread = Spread(found.FindAll(mode => mode.LogMass + mode.Doubt >= found[0].LogMass + Maths.Log(LeastShareForAChain)));
        if (modes.Length < 2)
        {
            return new SurveyResult(spread, ModeMap.Empty, []);
        }

        var telling = TellingAxes(modes);
        var total = modes.Aggregate(0.0, (sum, mode) => sum + Maths.Exp(mode.LogMass - modes[0].LogMass));
        ModeNote Note(Mode mode, int rank) => new(
            Describe(mode, telling),
            Maths.Exp(mode.LogMass - modes[0].LogMass) / total,
            rank == 0 ? 0 : telling.Max(axis => Distance(mode, modes[..rank], axis)));
        return new SurveyResult(spread, ModeMap.Of(modes, telling), [.. modes.Select(Note)]);
    }

    /// <summary>For each pair of modes the axis that parts them best, then the next best. One alone can change by chance.</summary>
    private ModeAxis[] TellingAxes(Mode[] modes)
    {
        IEnumerable<(int Rank, ModeAxis ModeAxis)> Ranked(Mode a, Mode b) => axes.OrderByDescending(axis => axis.Separation(a, b))
            .TakeWhile((axis, rank) => rank == 0 || (rank < MostAxes && axis.Separation(a, b) > Apart)).Index();
        var ranked = modes.SelectMany((mode, i) => modes[..i].SelectMany(greater => Ranked(mode, greater)));
        return [.. ranked.OrderBy(each => each.Rank).Select(each => each.ModeAxis).Distinct().Take(MostAxes)];
    }

    /// <summary>From the first of the greater modes, over the root mean square distance of all their mass from there.</summary>
    private static double Distance(Mode mode, Mode[] greater, ModeAxis axis)
    {
        double Gap(Mode each) => axis.Gap(axis.Place(each.Centre), axis.Place(greater[0].Centre));
        double[] masses = [.. greater.Select(each => Maths.Exp(each.LogMass - greater[0].LogMass))];
        double[] squares = [.. greater.Select(each => (Gap(each) * Gap(each)) + (axis.Spread(each) * axis.Spread(each)))];
        return Gap(mode) / Math.Sqrt(Vectors.Dot(masses, squares) / Vectors.Sum(masses));
    }

    private double Separation(Mode a, Mode b) => axes.Max(axis => axis.Separation(a, b));

    private bool AreApart(Mode a, Mode b) => a.IsExplored || b.IsExplored
        ? Separation(a, b) > ApartForScouts && landscape.HasValley(a.Starts[0], b.Starts[0], depth: 1)
        : Separation(a, b) > Apart;

    /// <summary>A short chain that crossed from one mode to another looks like one wide mode, and would hide the two.</summary>
    private bool Straddles(Mode wide, List<Mode> found)
    {
        if (!wide.IsExplored || axes.Length > PeakSurvey.FewCoordinates)
        {
            return false;
        }

        double Volume(Mode mode) => Vectors.Sum(Array.ConvertAll(mode.Spread, Maths.Log));
        var inside = found.FindAll(mode => Volume(mode) < Volume(wide) - 1 && Separation(mode, wide) <= ApartForScouts);
        inside.RemoveAll(mode => mode.LogMass + mode.Doubt < wide.LogMass);
        return inside.Count > 1 && inside.Exists(mode => AreApart(mode, inside[0]));
    }

    /// <summary>The greatest of each group that is not set apart.</summary>
    private Mode[] Distinct(List<Mode> found)
    {
        List<Mode> distinct = [];
        foreach (var mode in found.TakeWhile(_ => distinct.Count < MostModes))
        {
            distinct.AddRange(distinct.TrueForAll(greater => AreApart(mode, greater)) ? [mode] : []);
        }

        return [.. distinct];
    }

    /// <summary>A start in the greatest mode, and then each time in the one that is furthest from those so far, by its mass too.</summary>
    private double[][] Spread(List<Mode> eligible)
    {
        // Past this, one mode is as separate as another, and the greater goes first.
        const double Far = 6;
        List<Mode> chosen = [];
        while (chosen.Count < options.Chains && eligible.Count > 0)
        {
            var next = eligible.MaxBy(mode => chosen.Select(known => Separation(mode, known)).Append(Far).Min())!;
            chosen.Add(next);
            eligible.Remove(next);
        }

        var rounds = Enumerable.Range(0, chosen.Max(mode => mode.Starts.Count));
        return [.. rounds.SelectMany(round => chosen.Select(mode => mode.Starts[round % mode.Starts.Count])).Take(options.Chains)];
    }

    private string Describe(Mode mode, ModeAxis[] telling)
    {
        var sites = machine.Program.Graph.Sites;
        double[] centre = [.. mode.Centre.Select((place, i) => sites[i].Parameter.IsDiscrete ? mode.Starts[0][i] : place)];
        if (!double.IsFinite(landscape.HeightAt(centre, [])))
        {
            mode.Starts[0].CopyTo(machine.Position);
        }

        machine.LogDensity();
        var named = telling.Take(NamedAxes).Select(axis => axis.Coordinate).Order().Select(coordinate => sites[coordinate]);
        return string.Join(", ", named.Select(site => string.Create(
            CultureInfo.InvariantCulture,
            $"{site.Parameter.NameOf(site.Element)} = {machine.Read(site.Parameter.Value, site.Element):G4}")));
    }
}
