using Ulam.Engine.Inference.Evaluation;
using Ulam.Engine.Inference.Graphs;
using Ulam.Numerics.Distributions;

namespace Ulam.Engine.Inference.Samplers;

/// <summary>
/// Moves a permutation by swapping two elements, and counts with a fixed sum by passing some from one element to another.
/// </summary>
internal sealed class PairExchange(Machine machine, ModelParameter parameter) : Update(machine)
{
    public override bool EvaluatesAfresh => true;

    public override void Advance(Iteration iteration)
    {
        var (width, before) = (parameter.Width, Machine.LogDensity());
        var values = Machine.Position.Slice(parameter.Input.Address, parameter.Size);
        for (var first = 0; first < values.Length; first++)
        {
            var second = first - (first % width) + (int)(iteration.Uniform() * width);
            if (first == second)
            {
                continue;
            }

            // The sum of the two is the same after the move, so the proposal is symmetric.
            double a = values[first], b = values[second];
            var passed = parameter.Constraint == VectorConstraint.Permutation
                ? a - b
                : Math.Round(iteration.Normal() * Math.Sqrt(1 + a + b));
            (values[first], values[second]) = (a - passed, b + passed);
            var after = Machine.LogDensity();
            (before, values[first], values[second]) = iteration.Accepts(after - before, out _)
                ? (after, a - passed, b + passed)
                : (before, a, b);
        }
    }

    public override void Sync(StateCodec state)
    {
    }
}
