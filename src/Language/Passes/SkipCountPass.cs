using Ulam.Language.Semantics;
using Ulam.Numerics;
using Ulam.Numerics.Functions;

namespace Ulam.Language.Passes;

/// <summary>Keeps the statements that are the same in every sample, and makes them count the missing values that are skipped.</summary>
internal sealed class SkipCountPass : ModelPass
{
    private readonly Variation variation;

    public SkipCountPass(Model source)
        : base(source)
    {
        // An open input has no value yet, and so counts as drawn.
        variation = new([.. source.OpenInputs.Values.Select(input => Draw.OfUniform(input, source.Start)), .. source.Body], []);
        Count = new Read(Writer.NewVariable(Shape.Scalar));
        Model = (source with { Outputs = [] }).WithBody([new Assign(Count.Variable, new Constant(0)), .. RewriteBlock(source.Body)]);
    }

    public Read Count { get; }

    public static bool Skips(Statement[] block) => Statement.Flatten(block).Any(statement => statement is Skip);

    protected override Statement[] Rewrite(Statement statement) => statement switch
    {
        Skip skip => [new Assign(Count.Variable, new Map(Shape.Scalar, Arithmetic.Add, [Count, skip.Value]))],
        IDraw or Weigh => [],
        Write write => variation.Varies(write.Target) ? [] : [write],
        Labelled loop when variation.RegionOf(loop.Label).IsDivergent => [],

        // The branches of a mixture observe the same values, so one of them stands for all.
        If { Then: not [Skip] } branch when variation.Varies(branch.Condition) =>
            RewriteBlock(Skips(branch.Then) ? branch.Then : branch.Else),
        _ when statement.Expressions.Any(variation.Varies) => [],
        _ => base.Rewrite(statement),
    };
}
