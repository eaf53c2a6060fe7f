using System.Runtime.CompilerServices;
using Ulam.Engine.Inference.Evaluation;
using Ulam.Engine.Inference.Graphs;
using Ulam.Numerics.Elementary;
using Ulam.Numerics.Simd;

namespace Ulam.Engine.Inference.Samplers;

/// <summary>Slice sampling with stepping out (Neal 2003). A whole number k stands for a point spread evenly from k to k + 1.</summary>
internal sealed class Slice(Machine machine, int[] coordinates) : SingleSiteUpdate(machine, coordinates)
{
    private const int MostWidths = 32;

    /// <summary>Enough to shrink any interval to one double. Only a density that is not a function of the point gets here.</summary>
    private const int MostTries = 4000;

    [MethodImpl(Jit.Hot)]
    public static void Step(Machine machine, Site site, ref SiteTuning tuning, Iteration iteration)
    {
        var (address, isWhole) = (site.Address, site.Parameter.IsDiscrete);
        double At(double x) => machine.Move(address, isWhole ? Math.Floor(x) : x);
        double start = machine.Position[address], level = At(start) + Maths.Log(iteration.Uniform());
        var point = start + (isWhole ? iteration.Uniform() : 0);
        var width = Math.Max(4 * tuning.Spread, isWhole ? 2 : 1e-300);
        double left = point - (width * iteration.Uniform()), right = left + width;
        var toLeft = (int)(MostWidths * iteration.Uniform());
        for (var steps = toLeft; steps > 0 && At(left) >= level; steps--)
        {
            left -= width;
        }

        for (var steps = MostWidths - 1 - toLeft; steps > 0 && At(right) >= level; steps--)
        {
            right += width;
        }

        for (var tries = 0; tries < MostTries; tries++)
        {
            var next = left + ((right - left) * iteration.Uniform());
            if (At(next) >= level)
            {
                tuning.Learn(next - point, iteration);
                return;
            }

            (left, right) = next < point ? (next, right) : (left, next);
        }

        At(start);
    }

    protected override void Advance(Site site, ref SiteTuning tuning, Iteration iteration) => Step(Machine, site, ref tuning, iteration);
}
