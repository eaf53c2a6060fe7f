using Ulam.Numerics.Formulas;
using Ulam.Numerics.Functions;
using Ulam.Numerics.Generators;

namespace Ulam.Numerics.Sampling;

/// <summary>A function of the value so far and then of the distribution's arguments at the given positions.</summary>
internal sealed record Stage(ElementFunction Function, params int[] Arguments);

/// <summary>Takes one uniform and passes it through the stages in turn.</summary>
internal sealed class InversionSampler(params Stage[] stages) : Sampler(UniformCost + stages.Sum(stage => stage.Function.Cost))
{
    public const int UniformCost = 12;

    public IReadOnlyList<Stage> Stages => stages;

    public override int TableSize => stages.Sum(stage => stage.Function.TableSize);

    public override double Draw(UniformStream stream, ReadOnlySpan<double> arguments)
    {
        Span<double> operands = stackalloc double[arguments.Length + 1];
        operands[0] = stream.Next();
        foreach (var (function, positions) in stages)
        {
            for (var i = 0; i < positions.Length; i++)
            {
                operands[i + 1] = arguments[positions[i]];
            }

            operands[0] = function.Apply(operands[..function.Arity]);
        }

        return operands[0];
    }

    /// <summary>The draw that a given uniform makes.</summary>
    public Formula Transform(Formula uniform, Formula[] arguments) => stages.Aggregate(
        uniform, (value, stage) => Formula.Apply(stage.Function, [value, .. stage.Arguments.Select(position => arguments[position])]));
}
