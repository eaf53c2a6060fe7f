using Ulam.Engine.Inference.Evaluation;
using Ulam.Engine.Inference.Graphs;
using Ulam.Numerics.Elementary;

namespace Ulam.Engine.Inference.Samplers;

/// <summary>A random walk of one whole number at a time, by steps whose length warm-up fits.</summary>
internal sealed class WholeNumberWalk(Machine machine, int[] coordinates) : SingleSiteUpdate(machine, coordinates)
{
    protected override void Advance(Site site, ref SiteTuning tuning, Iteration iteration)
    {
        double start = Machine.Position[site.Address], before = Machine.Move(site.Address, start), normal = iteration.Normal();
        var step = Math.CopySign(1 + Math.Floor(tuning.Spread * Math.Abs(normal)), normal);
        if (!iteration.Accepts(Machine.Move(site.Address, start + step) - before, out var chance))
        {
            Machine.Move(site.Address, start);
        }

        if (iteration.IsWarmup)
        {
            tuning.Spread = Math.Clamp(tuning.Spread * Maths.Exp((chance - 0.4) * 3 / Math.Sqrt(iteration.Number + 10)), 1, 1e15);
        }
    }
}
