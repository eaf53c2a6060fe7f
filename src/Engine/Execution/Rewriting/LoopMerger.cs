using Ulam.Language.Passes;
using Ulam.Language.Semantics;
using Ulam.Numerics;
using Ulam.Numerics.Functions;
using static Ulam.Language.Passes.ModelWriter;

namespace Ulam.Engine.Execution.Rewriting;

/// <summary>
/// Makes one loop of two, where the inner one has a random length. A lane that leaves the inner loop then goes on with its next outer
/// step, and does not wait for the slowest lane. Each sample does what it did, in the same order:
/// <code>
/// while true {
///   if ended { the outer loop's test; what comes before the inner loop }
///   the inner loop's test and one step of it, which set ended
///   if ended { what comes after the inner loop }
/// }
/// </code>
/// </summary>
internal sealed class LoopMerger(Variation variation, Variable.Allocator variables) : Rewriter
{
    /// <summary>What is set in the outer loop will differ from lane to lane, which is too much memory for a long array.</summary>
    private const int LongestArray = 16;

    private static readonly Constant Zero = new(0);
    private static readonly Constant One = new(1);

    /// <summary>The same array if no loops can be merged.</summary>
    public Statement[] MergeLoops(Statement[] body) => RewriteBlock(body);

    protected override Statement[] Rewrite(Statement statement) =>
        IsLoop(statement) && InnerLoopOf((Labelled)statement) is { } inner && Carried((Labelled)statement) is { } carried
            ? Merge((Labelled)statement, inner, carried)
            : base.Rewrite(statement);

    private static bool IsLoop(Statement statement) => statement is For or While;

    private static Statement[] BodyOf(Labelled loop) => loop.Blocks.Last();

    private static Map CounterAt(For loop, Variable step) => Apply(Arithmetic.Add, loop.First, new Read(step));

    private static If LeaveUnless(Expression condition, Labelled loop) => new(Apply(Logic.Not, condition), [new Exit(loop.Label)], []);

    /// <summary>What comes before each step of a loop. A "for" counts its steps in the variable.</summary>
    private static Statement[] TestOf(Labelled loop, Variable step) => loop switch
    {
        For counted =>
        [
            new Assign(counted.Counter, CounterAt(counted, step)),
            LeaveUnless(Apply(Logic.LessOrEqual, new Read(counted.Counter), counted.Last), loop),
            new Assign(step, Apply(Arithmetic.Add, new Read(step), One)),
        ],
        While { Condition: Constant { Number: not 0 } } endless => endless.Prelude,
        _ => [.. ((While)loop).Prelude, LeaveUnless(((While)loop).Condition, loop)],
    };

    /// <summary>The only loop inside this one, if it stands directly in the body and has a random length.</summary>
    private Labelled? InnerLoopOf(Labelled outer) =>
        Array.FindAll(BodyOf(outer), IsLoop) is [Labelled inner]
        && variation.RegionOf(inner.Label).IsDivergent
        && !Statement.Flatten([outer]).Where(IsLoop).Skip(2).Any()
        && !Statement.Flatten([outer]).Any(statement => statement is Draw { Sampler.NeedsLanesInStep: true })
            ? inner
            : null;

    /// <summary>The variables that last for one outer step, and so for several of the merged loop. Null if an array is too long.</summary>
    private List<Variable>? Carried(Labelled outer)
    {
        var region = variation.RegionOf(outer.Label);
        var written = Statement.Flatten([outer]).OfType<Write>().Select(write => write.Target).Distinct().ToList();
        if (outer is For counted)
        {
            written.Add(counted.Counter);
        }

        var carried = written.FindAll(variable => variation.HomeOf(variable) == region);
        return written.Exists(variable => variable.Shape.Size > LongestArray && !variation.Varies(variable))
            || carried.Exists(variable => variable.Shape.Size > LongestArray)
            ? null
            : carried;
    }

    private Statement[] Merge(Labelled outer, Labelled inner, List<Variable> carried)
    {
        var head = outer is For counted ? counted.Head : ((While)outer).Head;
        Variable NewVariable() => variables.New(Shape.Scalar, head);
        Variable ended = NewVariable(), outerStep = NewVariable(), innerStep = NewVariable();
        var body = BodyOf(outer);
        var place = Array.FindIndex(body, IsLoop);

        // A "for" knows its last step, and need not spend another on finding that it has ended.
        Expression hasEnded = inner is For steps ? Apply(Logic.Less, steps.Last, CounterAt(steps, innerStep)) : Zero;
        Statement[] merged =
        [
            new If(new Read(ended), [.. TestOf(outer, outerStep), .. body[..place], new Assign(innerStep, Zero)], []),
            new Assign(ended, One),
            new Scope(inner.Label, [.. TestOf(inner, innerStep), .. BodyOf(inner), new Assign(ended, hasEnded)]),
            new If(new Read(ended), body[(place + 1)..], []),
        ];

        // A variable that is set before the loop keeps its value from one step to the next.
        return
        [
            .. carried.Append(outerStep).Append(innerStep).Select(variable => new Assign(variable, Zero)),
            new Assign(ended, One),
            new While(outer.Label, head, [], One, merged),
        ];
    }
}
