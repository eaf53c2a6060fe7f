using System.Runtime.CompilerServices;
using Ulam.Engine.Execution;
using Ulam.Numerics.Arrays;
using Ulam.Numerics.Elementary;
using Ulam.Numerics.Simd;
using Ulam.Numerics.Statistics;

namespace Ulam.Engine.Experiments;

/// <summary>Turns the passes of one leaf into what describes a quantity's values: their moments and their sketch.</summary>
internal sealed class LawReader(Experiment experiment, Pass[][] passes)
{
    private readonly double[] products = new double[(2 * experiment.LeafDraws) + Lanes.Group];
    private readonly double[] values = new double[2 * experiment.LeafDraws];
    private readonly double[] weights = new double[2 * experiment.LeafDraws];
    private readonly double[] part = new double[experiment.LeafDraws];

    /// <summary>Gives the weighted values of the samples that count, which hold until the next call.</summary>
    [MethodImpl(Jit.Hot)]
    public unsafe ReadOnlySpan<double> Read(int index, int count, ReducedTally tally)
    {
        var quantity = experiment.Quantities[index];
        var (kept, weighed) = (0, 0);
        for (var replica = 0; replica < passes[0].Length; replica++)
        {
            var sum = products.AsSpan(kept, count);
            sum.Clear();
            foreach (var (setting, factor) in quantity.Terms)
            {
                var (output, element, _) = experiment.ColumnOf(setting, replica, quantity);
                passes[setting][replica].Weigh(output.Value, output.Condition, element, quantity.IsWeighted, part.AsSpan(0, count));
                Vectors.AddScaled(sum, factor, part);
            }

            kept += quantity.Terms.Length > 1 ? count : Select(quantity, replica, sum, ref weighed);
        }

        if (tally.Laws.Sketches.Length > 0)
        {
            var unweighted = products.AsSpan(0, quantity.HasLaw ? kept : 0);
            var samples = quantity.HasWeightedLaw ? values.AsSpan(0, weighed) : unweighted;
            var mass = quantity is { HasWeightedLaw: true, HasCondition: true } ? Vectors.Sum(weights.AsSpan(0, weighed)) : kept;
            tally.Laws.Sketches[index].Reset(samples, weights.AsSpan(0, weighed), mass);
        }

        tally.Weighted[index] = weighed == 0 ? default : WeightedMomentsOf(values.AsSpan(0, weighed), weights.AsSpan(0, weighed));
        fixed (double* first = products)
        {
            tally.Laws.Values[index] = Lanes.HardwareWidth >= 4
                ? MomentKernel.Of<Lanes256>(first, kept)
                : MomentKernel.Of<OneLane>(first, kept);
        }

        return products.AsSpan(0, kept);
    }

    [MethodImpl(Jit.Inline)]
    private static WeightedMoments WeightedMomentsOf(Span<double> values, Span<double> weights)
    {
        var exponent = Math.Max(Math.ILogB(Vectors.Sum(weights)), -1000);
        Vectors.Scale(weights, Math.ScaleB(1, -exponent));
        return WeightedMoments.Of(values, weights, exponent * Exponential.Log2High);
    }

    /// <summary>Keeps the products of the samples that count, notes the values and weights among them, and says how many count.</summary>
    [MethodImpl(Jit.Hot)]
    private int Select(Quantity quantity, int replica, Span<double> sum, ref int weighed)
    {
        var pass = passes[quantity.Terms[0].Setting][replica];
        var (output, element, _) = experiment.ColumnOf(quantity.Terms[0].Setting, replica, quantity);
        var holds = output.Condition is null ? null : pass[output.Condition, element];
        if (quantity.HasWeightedLaw)
        {
            double[] value = pass[output.Value, element], weight = pass[pass.Model.Weight!];
            var at = weighed;
            for (var i = 0; i < sum.Length; i++)
            {
                (values[at], weights[at]) = (value[i], weight[i]);
                at += weight[i] != 0 && (holds is null || holds[i] != 0) ? 1 : 0;
            }

            weighed = at;
        }

        var kept = 0;
        for (var i = 0; holds is not null && i < sum.Length; i++)
        {
            sum[kept] = sum[i];
            kept += holds[i] != 0 ? 1 : 0;
        }

        return holds is null ? sum.Length : kept;
    }
}
