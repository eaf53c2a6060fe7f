using System.Runtime.CompilerServices;
using Ulam.Engine.Inference.Evaluation;
using Ulam.Engine.Inference.Graphs;
using Ulam.Numerics.Distributions;
using Ulam.Numerics.Elementary;
using Ulam.Numerics.Simd;

namespace Ulam.Engine.Inference.Samplers;

/// <summary>
/// Draws each coordinate from its conditional law where that is conjugate or has few values, and takes a slice step otherwise.
/// </summary>
internal sealed class Gibbs(Machine machine, int[] coordinates) : SingleSiteUpdate(machine, coordinates)
{
    /// <summary>About where a slice step becomes cheaper.</summary>
    private const int FewValues = 16;

    /// <summary>For labels and places, whose neighbours need not be alike.</summary>
    private const int FewLabels = 1024;

    private readonly double[] weights = new double[FewLabels];

    [MethodImpl(Jit.Hot)]
    protected override void Advance(Site site, ref SiteTuning tuning, Iteration iteration)
    {
        if (!(site.Parameter.IsDiscrete ? Enumerate(site, iteration) : Conjugate.Step(Machine, site, ref tuning, iteration)))
        {
            Slice.Step(Machine, site, ref tuning, iteration);
        }
    }

    /// <summary>False if there are too many values.</summary>
    [MethodImpl(Jit.Hot)]
    private bool Enumerate(Site site, Iteration iteration)
    {
        var (parameter, address) = (site.Parameter, site.Address);
        double lower = Machine.Read(parameter.Lower, site.Element), values = Machine.Read(parameter.Upper, site.Element) - lower + 1;
        if (!(values <= FewValues || (values <= FewLabels && parameter.Draw.Law.Distribution is Categorical or DiscreteUniform)))
        {
            return false;
        }

        // The present value comes last, so that the memory is already right if it stays.
        int count = (int)values, present = (int)(Machine.Position[address] - lower);
        double ValueOf(int k) => lower + (present + 1 + k - (present + 1 + k >= count ? count : 0));
        double highest = double.NegativeInfinity, total = 0;
        for (var k = 0; k < count; k++)
        {
            weights[k] = Machine.Move(address, ValueOf(k));
            highest = Math.Max(highest, weights[k]);
        }

        for (var k = 0; k < count; k++)
        {
            total += weights[k] == highest ? 1 : Maths.Exp(weights[k] - highest);
            weights[k] = total;
        }

        var (chosen, share) = (0, iteration.Uniform() * total);
        while (chosen < count - 1 && weights[chosen] < share)
        {
            chosen++;
        }

        if (chosen < count - 1)
        {
            Machine.Move(address, ValueOf(chosen));
        }

        return true;
    }
}
