using Ulam.Language.Semantics;
using Ulam.Numerics.Arrays;
using Ulam.Numerics.Functions;

namespace Ulam.Engine.Experiments;

/// <summary>How a value can change as the draws do, from the mildest to the roughest.</summary>
internal enum Roughness
{
    Smooth,
    Kinked,
    Jumping,
}

/// <summary>
/// Reads from a model which variables may jump or have a kink. The samples cannot tell: where a design leaves only a few of them near
/// a jump, they often all fall on one side of it.
/// </summary>
internal sealed class Smoothness
{
    private static readonly HashSet<ElementFunction> Jumps =
    [
        Logic.Less, Logic.LessOrEqual, Logic.Equal, Logic.NotEqual,
        Arithmetic.Sign, Arithmetic.Floor, Arithmetic.Ceiling, Arithmetic.Round, Arithmetic.Modulo, Transcendental.Atan2,
    ];

    private static readonly HashSet<ElementFunction> Kinks = [Arithmetic.Min, Arithmetic.Max, Arithmetic.Clamp, Arithmetic.Abs];

    private readonly Dictionary<Variable, Roughness> found = [];
    private readonly Variation variation;
    private bool hasChanged = true;

    public Smoothness(Model model)
    {
        variation = model.Variation;

        // A loop carries roughness from the end of its body to the start.
        while (hasChanged)
        {
            hasChanged = false;
            Visit(model.Body, Roughness.Smooth);
        }
    }

    public Roughness Of(ModelOutput output) => output.Variables.Max(found.GetValueOrDefault);

    private static Roughness Rougher(Roughness a, Roughness b) => a > b ? a : b;

    private static Roughness Of(ArrayFunction function) => function switch
    {
        CountBelow or Shuffle => Roughness.Jumping,
        Sort or SampleQuantile or CumulativeExtreme => Roughness.Kinked,
        _ when function == Reductions.ArgMin || function == Reductions.ArgMax => Roughness.Jumping,
        _ when function == Reductions.Min || function == Reductions.Max => Roughness.Kinked,
        _ => Roughness.Smooth,
    };

    /// <param name="block">The statements.</param>
    /// <param name="least">That of whatever they set: a jump, if the draws decide whether they run.</param>
    private void Visit(Statement[] block, Roughness least)
    {
        foreach (var statement in block)
        {
            switch (statement)
            {
                case IDraw { Law: var law } draw:
                    // The choices inside a quantile function do not make it jump.
                    Expression[] settings = [.. law.Arguments, .. law.Interval is var (lower, upper, _) ? new[] { lower, upper } : []];
                    Raise(draw.Target, law.Distribution.IsDiscrete ? Roughness.Jumping : least, settings);
                    break;
                case Compute compute:
                    var own = variation.Varies(compute.Target) ? Of(compute.Function) : Roughness.Smooth;
                    Raise(compute.Target, Rougher(least, own), compute.Expressions);
                    break;
                case Write write:
                    Raise(write.Target, least, write.Expressions);
                    break;
                case If branch:
                    Visit([.. branch.Then, .. branch.Else], variation.Varies(branch.Condition) ? Roughness.Jumping : least);
                    break;
                case Labelled loop:
                    var isRandom = variation.RegionOf(loop.Label).IsDivergent;
                    Visit([.. loop.Blocks.SelectMany(body => body)], isRandom ? Roughness.Jumping : least);
                    break;
            }
        }
    }

    private void Raise(Variable target, Roughness least, IEnumerable<Expression> sources)
    {
        var roughness = sources.Select(Of).Aggregate(least, Rougher);
        if (roughness > found.GetValueOrDefault(target))
        {
            (found[target], hasChanged) = (roughness, true);
        }
    }

    private Roughness Of(Expression expression)
    {
        var own = expression switch
        {
            Read read => found.GetValueOrDefault(read.Variable),
            Map map when Jumps.Contains(map.Function) && variation.Varies(map) => Roughness.Jumping,
            Map map when Kinks.Contains(map.Function) && variation.Varies(map) => Roughness.Kinked,
            _ => Roughness.Smooth,
        };
        return expression.Operands.Select(Of).Aggregate(own, Rougher);
    }
}
