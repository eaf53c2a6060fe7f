using Ulam.Engine.Inference.Evaluation;
using Ulam.Engine.Inference.Tracing;
using Ulam.Numerics.Distributions;
using Ulam.Numerics.Generators;

namespace Ulam.Engine.Inference.Samplers;

/// <summary>
/// Looks for a possible point by changing one coordinate at a time. No random point meets many separate conditions at once, such as the
/// signs of latent values or the exclusions between neighbours on a lattice.
/// </summary>
internal static class Repair
{
    private const int MostSweeps = 200;

    /// <summary>That of all evaluations: about a second's worth.</summary>
    private const long MostWork = 100_000_000;

    /// <summary>Starts from the machine's position, and says whether that is now possible.</summary>
    public static bool Try(Machine machine, UniformStream stream)
    {
        var graph = machine.Program.Graph;
        var sites = Array.FindAll(graph.Sites, site => !site.Parameter.IsDiscrete || site.Parameter.Constraint == VectorConstraint.None);
        var tries = Math.Min((long)MostSweeps * sites.Length, MostWork / graph.Work);
        var broken = Obstacle.Count(machine);
        for (var i = 0L; i < tries && broken > 0; i++)
        {
            var (site, reach) = (sites[i % sites.Length], 2 << (2 * (int)(i / sites.Length % 3)));
            var before = machine.Position[site.Address];
            machine.Position[site.Address] = Propose(machine, site, reach, stream.Next());

            // A move that mends nothing is kept only if it stays near, where it may clear the way for another.
            var now = Obstacle.Count(machine);
            (broken, machine.Position[site.Address]) = now < broken || (now == broken && reach == 2)
                ? (now, machine.Position[site.Address])
                : (broken, before);
        }

        return broken == 0;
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
