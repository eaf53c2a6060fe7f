using Ulam.Language.Semantics;

namespace Ulam.Language.Passes;

/// <summary>Keeps the statements that are the same in every sample, so that their faults can be found before a job starts.</summary>
internal sealed class UniformPartPass : ModelPass
{
    public UniformPartPass(Model source)
        : base(source) => Model = (source with { Outputs = [] }).WithBody(RewriteBlock(source.Body));

    protected override Statement[] Rewrite(Statement statement) => statement switch
    {
        Write write => Source.Variation.Varies(write.Target) ? [] : [write],
        Labelled loop when Source.Variation.RegionOf(loop.Label).IsDivergent => [],
        _ when statement.Expressions.Any(Source.Variation.Varies) => [],
        _ => base.Rewrite(statement),
    };
}
