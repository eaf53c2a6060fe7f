using Ulam.Language.Semantics;
using Ulam.Numerics.Arrays;
using Ulam.Numerics.Functions;

namespace Ulam.Engine.Execution.Planning;

/// <summary>
/// A whole-array function as work on one element after another, so that it can be fused with what makes the elements. Each has the
/// bits of the <see cref="ArrayFunction"/> that it stands for.
/// </summary>
/// <param name="Start">The state before the first element.</param>
/// <param name="Step">The state after one more element.</param>
internal sealed record Fold(double[] Start, Fold.Advance Step)
{
    private static readonly Fold Sum = By(Arithmetic.Add, 0);
    private static readonly Fold Product = By(Arithmetic.Multiply, 1);
    private static readonly Fold Least = By(Arithmetic.Min, double.PositiveInfinity);
    private static readonly Fold Greatest = By(Arithmetic.Max, double.NegativeInfinity);

    private static readonly Dictionary<ArrayFunction, Fold> OfReductions = new()
    {
        [Reductions.Sum] = Sum,
        [Reductions.Mean] = Sum with { Finish = (run, state, length) => run.Apply(Arithmetic.Divide, state[0], run.Constant(length)) },
        [Reductions.Product] = Product,
        [Reductions.Min] = Least,
        [Reductions.Max] = Greatest,
        [Reductions.ArgMin] = PlaceOfLeast(Arithmetic.Copy),
        [Reductions.ArgMax] = PlaceOfLeast(Arithmetic.Negate),
        [Reductions.Dot] = new([0], (run, state, a, b, _) => [run.Apply(Arithmetic.Add, state[0], run.Apply(Arithmetic.Multiply, a, b))]),
    };

    /// <summary>A function of one array is given its element twice. The position counts from 1.</summary>
    public delegate Operation[] Advance(RunBuilder run, Operation[] state, Operation a, Operation b, Operation position);

    /// <summary>The result, given the last state and the number of elements. Null if the result is the state after each element.</summary>
    public Func<RunBuilder, Operation[], int, Operation>? Finish { get; init; } = (_, state, _) => state[0];

    /// <summary>For a fold whose result is a position: the element there, given the last state.</summary>
    public Func<RunBuilder, Operation[], Operation>? ElementFound { get; init; }

    public static Fold? Of(Compute compute) => compute.Function switch
    {
        CountBelow count when compute.Target.Shape.IsScalar && compute.Arguments[0].Source.Shape.Size <= CountBelow.LongestScanned =>
            CountOf(count.CountsEqual ? Logic.LessOrEqual : Logic.Less),
        CumulativeSum => Sum with { Finish = null },
        CumulativeProduct => Product with { Finish = null },
        CumulativeExtreme extreme => (extreme.IsGreatest ? Greatest : Least) with { Finish = null },
        _ => OfReductions.GetValueOrDefault(compute.Function),
    };

    private static Fold By(ElementFunction combine, double start) =>
        new([start], (run, state, a, _, _) => [run.Apply(combine, state[0], a)]);

    private static Fold CountOf(ElementFunction comparison) =>
        new([0], (run, state, a, b, _) => [run.Apply(Arithmetic.Add, state[0], run.Apply(comparison, a, b))]);

    /// <summary>The state is the least so far, its place, and a sum of squares, which is NaN just if an element was.</summary>
    private static Fold PlaceOfLeast(ElementFunction order) => new([double.PositiveInfinity, 1, 0], (run, state, a, _, position) =>
    {
        var x = run.Apply(order, a);
        var place = run.Apply(Logic.Choose, run.Apply(Logic.Less, x, state[0]), position, state[1]);
        return [run.Apply(Arithmetic.Lesser, x, state[0]), place, run.Apply(Arithmetic.FusedMultiplyAdd, x, x, state[2])];
    })
    {
        Finish = (run, state, _) => run.Apply(Masks.SpreadNaN, state[1], state[2]),
        ElementFound = (run, state) => run.Apply(order, state[0]),
    };
}
