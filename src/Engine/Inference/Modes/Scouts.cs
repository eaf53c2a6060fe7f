using Ulam.Engine.Inference.Samplers;
using Ulam.Engine.Inference.Settings;
using Ulam.Numerics.Arrays;
using Ulam.Numerics.Elementary;
using Ulam.Numerics.Generators;

namespace Ulam.Engine.Inference.Modes;

/// <summary>Finds and weighs modes by short chains of the job's own updates, which serve any kind of parameter.</summary>
/// <param name="landscape">The density.</param>
/// <param name="options">The job's.</param>
/// <param name="stream">The survey's.</param>
internal sealed class Scouts(Landscape landscape, SamplingOptions options, UniformStream stream)
{
    /// <summary>Until a metric is fitted, trajectories would go on for long and gain little.</summary>
    private const int ShortDepth = 6;

    /// <summary>What keeps a whole number that never changes from having no spread at all.</summary>
    private const double LeastWholeSpread = 0.1;

    public int Chains => options.Chains;

    /// <summary>As many as take a quarter of the iterations that the chains' warm-up does; more, if they cost next to nothing.</summary>
    public int Count
    {
        get
        {
            const int SpareWork = 1_000_000, WorkPerCoordinate = 10, Least = 4, Most = 32;

            // The survey is one thread's work, and the chains wait for it.
            const int ManyCoordinates = 2000;
            if (landscape.Size > ManyCoordinates)
            {
                return Math.Min(options.Chains, Least);
            }

            var workOfOne = Iterations * (landscape.Machine.Program.Graph.Work + ((long)WorkPerCoordinate * landscape.Size));
            var withinWarmup = options.Chains * options.Warmup / 4 / Iterations;
            return (int)Math.Clamp(Math.Max(SpareWork / workOfOne, withinWarmup), Least, Most);
        }
    }

    /// <summary>A random walk needs many more than the others, and each costs far less.</summary>
    private int Iterations => landscape.Plan.Sampler == SamplerKind.Metropolis ? Math.Min(200 + (100 * landscape.Size), 2000) : 80;

    /// <param name="starts">Each with whether a climb has shown it to be on a peak of its own.</param>
    public List<Mode> Run((double[] Start, bool IsPeak)[] starts) =>
        [.. starts.Select(each => Explore(each.Start) with { IsCertain = each.IsPeak || landscape.Size <= PeakSurvey.FewCoordinates })];

    /// <summary>The log of a mode's mass is its mean log density plus its entropy, taken here as that of independent normals.</summary>
    private Mode Explore(double[] start)
    {
        var machine = landscape.Machine;
        var kernel = landscape.Plan.CreateKernel(machine, new SamplerSettings(options.TargetAcceptance) { MaxDepth = ShortDepth });
        var (kept, size) = (Iterations / 2, start.Length);
        double[] mean = new double[size], squares = new double[size], heights = new double[kept];
        start.CopyTo(machine.Position);
        for (var number = 0; number < Iterations; number++)
        {
            kernel.Advance(new Iteration(number, Iterations, stream));
            if (number - (Iterations - kept) is >= 0 and var draw)
            {
                heights[draw] = kernel.Settle();
                for (var i = 0; i < size; i++)
                {
                    var gap = machine.Position[i] - mean[i];
                    mean[i] += gap / (draw + 1);
                    squares[i] += gap * (machine.Position[i] - mean[i]);
                }
            }
        }

        var sites = machine.Program.Graph.Sites;
        double Least(int i) => sites[i].Parameter.IsDiscrete ? LeastWholeSpread : 1e-12 * (1e-100 + Math.Abs(mean[i]));
        double[] spread = [.. squares.Select((sum, i) => Math.Max(Math.Sqrt(sum / kept), Least(i)))];

        // A whole number fills a cell of width 1, which has the entropy of a normal law of this spread.
        const double CellSpread = 0.24;
        double Width(double each, int i) => sites[i].Parameter.IsDiscrete ? Math.Max(each, CellSpread) : each;
        var entropy = Vectors.Sum([.. spread.Select(Width).Select(Maths.Log)]);
        return new Mode(mean, spread, (Vectors.Sum(heights) / kept) + entropy, [machine.Position.ToArray()]) { IsExplored = true };
    }
}
