using Ulam.Language.Semantics;
using Ulam.Numerics.Arrays;
using Ulam.Numerics.Functions;

namespace Ulam.Engine.Execution.Planning;

/// <summary>Says which statements are written out element by element, and what those that make one straight run cost.</summary>
internal sealed class StatementSizes(Variation variation, RunBuilder run)
{
    /// <summary>The elements of an array up to this long become separate values, which can stay in registers.</summary>
    public const int LongestUnrolled = 16;

    /// <summary>A reduction only reads its elements, so it needs few registers at any length.</summary>
    private const int LongestUnrolledReduction = 48;

    /// <summary>
    /// Functions such as exp fill the registers with their constants. A longer array would then spill from them, and in a loop over
    /// the elements the pass through memory is nothing beside such a function.
    /// </summary>
    private const int LongestUnrolledCostly = 4;

    /// <summary>That of exp, in additions.</summary>
    private const int CostlyFunction = 7;

    private const int MostUnrolledProducts = 1024;

    /// <summary>Past this many operations in a plan nothing more is unrolled, which bounds the time and memory of planning.</summary>
    private const int MostOperationsForUnrolling = 20_000;

    /// <summary>The elements that a statement works on one by one. Null for a statement of another kind.</summary>
    public int? LengthOf(Statement statement) => statement switch
    {
        Draw draw => draw.Target.Shape.Size,
        Assign assign => assign.Target.Shape.Size,
        Scatter scatter => scatter.Positions.Shape.Size,
        Require require => require.Subject.Shape.Size,
        Compute compute when HasWholeVaryingArguments(compute) && Fold.Of(compute) is not null => compute.Arguments[0].Source.Shape.Size,
        _ => null,
    };

    public bool IsUnrolled(Statement statement) => (statement, LengthOf(statement)) switch
    {
        (not Compute, <= 1) => true,
        _ when run.Total > MostOperationsForUnrolling => false,
        (Compute { Function: MatrixProduct } product, _) => HasWholeVaryingArguments(product) && Products(product) <= MostUnrolledProducts,
        (Compute { Target.Shape.IsScalar: true }, var length) => length <= LongestUnrolledReduction,
        (_, var length) => length <= (statement.Expressions.Any(IsCostly) ? LongestUnrolledCostly : LongestUnrolled),
    };

    /// <summary>
    /// Whether a statement can be done for all lanes within one straight run, at no more than this cost in additions. It then has no
    /// draw and no loop, does no harm with values that have not been checked, and leaves no region outside the given one.
    /// </summary>
    public bool IsStraight(Statement statement, Region region, Region outermost, double mostCost) =>
        Spend(statement, region, outermost, ref mostCost);

    private static long Products(Compute product) => (long)product.Target.Shape.Size * product.Arguments[1].Source.Shape.Rows;

    /// <summary>A division takes as long, but is one instruction.</summary>
    private static bool IsCostly(Expression expression) =>
        (expression is Map { Function: { Cost: >= CostlyFunction } function } && function != Arithmetic.Divide)
        || Array.Exists(expression.Operands, IsCostly);

    private static double CostOf(Expression expression) => expression switch
    {
        Map map => (map.Function.CanFuse ? map.Function.Cost : double.PositiveInfinity) + map.Operands.Sum(CostOf),
        Gather { Positions: not Constant } gather => Operation.GatherCost + CostOf(gather.Positions),
        _ => 0,
    };

    private bool HasWholeVaryingArguments(Compute compute) =>
        variation.Varies(compute.Target)
        && Array.TrueForAll(compute.Arguments, argument => argument is { Window: null, Source.Shape.Size: > 0 });

    private bool Spend(Statement statement, Region region, Region outermost, ref double budget)
    {
        switch (statement)
        {
            case If branch:
                budget -= CostOf(branch.Condition) + 1;
                foreach (var block in branch.Blocks.Where(block => block.Length > 0))
                {
                    var side = variation.RegionOf(block);
                    if (!side.IsDivergent || !Spend(block, side, outermost, ref budget))
                    {
                        return false;
                    }
                }

                return budget >= 0;
            case Scope scope:
                return Spend(scope.Body, variation.RegionOf(scope.Label), outermost, ref budget);
            case Exit exit:
                // After an exit that all lanes take, uniform variables must stay as they are, and no mask can see to that.
                var target = variation.RegionOf(exit.Label);
                return target.Depth >= outermost.Depth && (region.IsDivergent || region == target);
            case Draw or Labelled:
                return false;
            case Compute compute:
                budget -= compute.Function.Cost(compute.Arguments[0].Source.Shape, compute.Arguments[^1].Source.Shape);
                return budget >= 0 && IsUnrolled(compute);
            default:
                var scattering = statement is Scatter { Positions: not Constant } ? 2 * Operation.GatherCost : 0;
                budget -= (statement.Expressions.Sum(CostOf) + scattering + 1) * Math.Max(LengthOf(statement) ?? 1, 1);
                return budget >= 0 && IsUnrolled(statement);
        }
    }

    private bool Spend(Statement[] block, Region region, Region outermost, ref double budget)
    {
        foreach (var statement in block)
        {
            if (!Spend(statement, region, outermost, ref budget))
            {
                return false;
            }
        }

        return true;
    }
}
