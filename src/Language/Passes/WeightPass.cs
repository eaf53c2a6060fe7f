using Ulam.Language.Binding;
using Ulam.Language.Semantics;
using Ulam.Numerics.Functions;

namespace Ulam.Language.Passes;

/// <summary>Gives a model that weighs its samples a checked <see cref="Model.Weight"/>. One of weight 0 may have any outputs.</summary>
internal sealed class WeightPass : ModelPass
{
    private static readonly Domain LogWeights = new(double.NegativeInfinity, Faults.LargestLogWeight, "a log weight");

    public WeightPass(Model source)
        : base(source)
    {
        if (source.LogWeight is null)
        {
            return;
        }

        var (logWeight, weight) = (new Read(source.LogWeight), Writer.NewVariable(source.LogWeight.Shape));
        Statement[] body =
        [
            .. RewriteBlock(source.Body),
            new Require(logWeight, LogWeights, Faults.BadWeight(source.FirstWeight ?? source.Start), [logWeight]),
            new Assign(weight, ModelWriter.Apply(Transcendental.Exp, logWeight)),
        ];
        Model = (source with { Weight = weight }).WithBody(body, [weight, .. source.SideResults]);
    }

    protected override Statement[] Rewrite(Statement statement)
    {
        if (statement is not Require { IsOfWeightedOutput: true, Site.Span: var span } check)
        {
            return base.Rewrite(statement);
        }

        var emitter = new Emitter(new Budget(CancellationToken.None), Source.Variables);
        return emitter.Collect(() =>
        {
            var counts = emitter.Map(span, Logic.Less, new Constant(double.NegativeInfinity), new Read(Source.LogWeight!));
            emitter.Emit(check with { Subject = emitter.Map(span, Logic.Choose, counts, check.Subject, new Constant(0)) });
        });
    }
}
