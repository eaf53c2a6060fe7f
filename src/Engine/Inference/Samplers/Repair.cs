using Ulam.Engine.Inference.Evaluation;
using Ulam.Engine.Inference.Graphs;
using Ulam.Numerics.Distributions;
using Ulam.Numerics.Elementary;
using Ulam.Numerics.Generators;

namespace Ulam.Engine.Inference.Samplers;

/// <summary>
/// Looks for a possible point by changing one coordinate at a time. No random point meets many separate conditions at once, such as the
/// signs of latent values or the exclusions between neighbours on a lattice.
/// </summary>
internal static class Repair
{
    private const int MostScans = 200;

    /// <summary>That of all evaluations: about a second's worth.</summary>
    private const long MostWork = 100_000_000;

    /// <summary>Starts from the machine's position, and says whether that is now possible.</summary>
    public static bool Try(Machine machine, UniformStream stream)
    {
        var graph = machine.Program.Graph;
        var sites = Array.FindAll(graph.Sites, site => !site.Parameter.IsDiscrete || site.Parameter.Constraint == VectorConstraint.None);
        var tries = Math.Min((long)MostScans * sites.Length, MostWork / graph.Work);
        var broken = Obstacle.Count(machine);
        for (var i = 0L; i < tries && broken > 0; i++)
        {
            var (site, reach) = (sites[i % sites.Length], 2 << (2 * (int)(i / sites.Length % 3)));
            var before = machine.Position[site.Address];
            machine.Position[site.Address] = Propose(machine, site, reach, stream.Next());

            // A move that repairs nothing is kept only if it stays near, where it may clear the way for another.
            var now = Obstacle.Count(machine);
            (broken, machine.Position[site.Address]) = now < broken || (now == broken && reach == 2)
                ? (now, machine.Position[site.Address])
                : (broken, before);
        }

        return broken == 0;
    }

    /// <summary>
    /// Walks whole numbers until the model's equations hold, such as the margins of a table. A count of the broken conditions gives no
    /// lead there, but the distance between an equation's sides does.
    /// </summary>
    public static bool MeetEquations(Machine machine, int[] coordinates, UniformStream stream)
    {
        // One step that makes things worse is often needed on the way, and several in a row seldom are.
        const double Temperature = 0.4;
        const int MostStepsPerNumber = 2000;
        var (graph, equations) = (machine.Program.Graph, machine.Program.Graph.FindEquations());
        if (equations.Length == 0 || coordinates.Length == 0)
        {
            return false;
        }

        double Distance() => EquationSteps.Residuals(machine, equations).Sum(Math.Abs);
        var (distance, tries) = (Distance(), Math.Min((long)MostStepsPerNumber * coordinates.Length, MostWork / 10 / graph.Work));

        // Not every comparison is a constraint, so a point may be possible short of distance 0.
        for (var i = 0L; i < tries && distance > 0 && machine.LogDensity() == double.NegativeInfinity; i++)
        {
            var site = graph.Sites[coordinates[(int)(stream.Next() * coordinates.Length)]];
            var (before, stride) = (machine.Position[site.Address], Math.Floor(Maths.Exp(stream.Next() * Maths.Log(1 + distance))));
            machine.Position[site.Address] = Math.Min(
                Math.Max(before + (stream.Next() < 0.5 ? stride : -stride), machine.Read(site.Parameter.Lower, site.Element)),
                machine.Read(site.Parameter.Upper, site.Element));
            var now = Distance();
            var isKept = now <= distance - (Temperature * Maths.Log(stream.Next()));
            (distance, machine.Position[site.Address]) = isKept ? (now, machine.Position[site.Address]) : (distance, before);
        }

        return distance == 0 || machine.LogDensity() > double.NegativeInfinity;
    }

    private static double Propose(Machine machine, Site site, int reach, double uniform)
    {
        if (!site.Parameter.IsDiscrete)
        {
            return reach * ((2 * uniform) - 1);
        }

        var present = machine.Position[site.Address];
        var lower = Math.Max(machine.Read(site.Parameter.Lower, site.Element), present - (reach * reach));
        var upper = Math.Min(machine.Read(site.Parameter.Upper, site.Element), present + (reach * reach));
        return lower + Math.Floor(uniform * (upper - lower + 1));
    }
}
