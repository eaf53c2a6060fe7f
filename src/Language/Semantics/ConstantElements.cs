using Ulam.Numerics.Distributions;
using Ulam.Numerics.Functions;

namespace Ulam.Language.Semantics;

/// <summary>
/// Finds the elements of random variables that are the same in every sample, as that of [x, 5] or of pert(5, 5, 5) is. It follows
/// only the statements outside all blocks, and takes any other element for random.
/// </summary>
internal sealed class ConstantElements
{
    private readonly Dictionary<Variable, bool[]> found = [];

    public ConstantElements(Statement[] body)
    {
        foreach (var statement in body)
        {
            var (target, elements) = (TargetOf(statement), Follow(statement));
            foreach (var written in Statement.Flatten([statement]).Select(TargetOf).OfType<Variable>())
            {
                found.Remove(written);
            }

            if (target is not null && elements?.Contains(true) == true)
            {
                found[target] = elements;
            }
        }
    }

    /// <summary>Whether it is so when the body ends. Elements count row by row from 0.</summary>
    public bool Contains(Variable variable, int element) => found.TryGetValue(variable, out var elements) && elements[element];

    private static Variable? TargetOf(Statement statement) => (statement as Write)?.Target ?? (statement as IDraw)?.Target;

    private static double At(Constant constant, int element) => constant.Value.Elements[element % constant.Shape.Size];

    private static bool[] Each(Variable variable, Func<int, bool> test) => [.. Enumerable.Range(0, variable.Shape.Size).Select(test)];

    private bool[]? Follow(Statement statement) => statement switch
    {
        IDraw { Law: { Distribution: RangeDistribution range, Arguments: [Constant min, ..] arguments } } draw
            when arguments[range.MaxPosition] is Constant max => Each(draw.Target, element => At(min, element) == At(max, element)),
        Assign assign => Each(assign.Target, element => IsConstant(assign.Value, element)),
        Scatter { Positions: Constant positions } scatter => Scattered(scatter, positions),
        _ => null,
    };

    private bool[] Scattered(Scatter scatter, Constant positions)
    {
        var elements = found.GetValueOrDefault(scatter.Target) ?? new bool[scatter.Target.Shape.Size];
        for (var i = 0; i < positions.Shape.Size; i++)
        {
            elements[(int)At(positions, i) - 1] = IsConstant(scatter.Value, i);
        }

        return elements;
    }

    private bool IsConstant(Expression value, int element) => value switch
    {
        Constant => true,
        Read read => Contains(read.Variable, value.Shape.IsScalar ? 0 : element),
        Gather { Positions: Constant positions } gather => IsConstant(gather.Source, (int)At(positions, element) - 1),
        Map { Operands: [Constant condition, var then, var otherwise] } map when map.Function == Logic.Choose =>
            IsConstant(At(condition, element) != 0 ? then : otherwise, element),
        Map => Array.TrueForAll(value.Operands, operand => IsConstant(operand, element)),
        _ => false,
    };
}
