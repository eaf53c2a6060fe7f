using System.Runtime.CompilerServices;
using Ulam.Engine.Inference.Evaluation;
using Ulam.Engine.Inference.Samplers;
using Ulam.Engine.Inference.Tracing;
using Ulam.Numerics.Simd;

namespace Ulam.Engine.Inference.Modes;

/// <summary>The log density as a survey sees it. A point whose loops outgrow those written out counts as impossible.</summary>
internal sealed class Landscape(Machine machine, SamplerPlan plan)
{
    private const double GoldenRatio = 0.618033988749895;

    /// <summary>From the lower end of a line on. The first few show whether that end is a peak of its own.</summary>
    private static ReadOnlySpan<double> Probes => [0.47, 0.11, 0.03, 0.26, 0.71, 0.89, 0.004];

    public Machine Machine => machine;

    public SamplerPlan Plan => plan;

    public int Size => machine.Position.Length;

    public long Evaluations { get; private set; }

    /// <summary>Gives the gradient too, unless the span is empty.</summary>
    [MethodImpl(Jit.Hot)]
    public double HeightAt(ReadOnlySpan<double> point, Span<double> gradient)
    {
        Evaluations++;
        point.CopyTo(machine.Position);
        try
        {
            return gradient.IsEmpty ? machine.Run(machine.Program.QuickDensity) : machine.Differentiate(plan.Joint, gradient);
        }
        catch (OverrunException)
        {
            return double.NegativeInfinity;
        }
    }

    /// <summary>Whether the density dips by more than so much below the lower end of the straight line between two points.</summary>
    public bool HasValley(double[] a, double[] b, double depth)
    {
        double heightOfA = HeightAt(a, []), heightOfB = HeightAt(b, []), floor = Math.Min(heightOfA, heightOfB) - depth;
        var (low, high, point) = heightOfA < heightOfB ? (a, b, new double[Size]) : (b, a, new double[Size]);
        var sites = machine.Program.Graph.Sites;
        foreach (var share in Probes)
        {
            for (var i = 0; i < point.Length; i++)
            {
                point[i] = low[i] + (share * (high[i] - low[i]));

                // Whole numbers change over at different places, or all would jump from one end to the other at once.
                point[i] = sites[i].Parameter.IsDiscrete ? Math.Floor(point[i] + ((i + 1) * GoldenRatio % 1)) : point[i];
            }

            if (!(HeightAt(point, []) >= floor))
            {
                return true;
            }
        }

        return false;
    }
}
