using System.Runtime.CompilerServices;
using Ulam.Engine.Execution.Planning;
using Ulam.Engine.Execution.Rewriting;
using Ulam.Language.Semantics;

namespace Ulam.Engine.Execution;

/// <summary>The ways to run a model's body in blocks. They are planned once, and last as long as the model does.</summary>
internal sealed class ModelPlans
{
    /// <summary>A variation belongs to one body and its results, whatever else differs between the models that share it.</summary>
    private static readonly ConditionalWeakTable<Variation, ModelPlans> Known = [];

    private ModelPlans(Model model)
    {
        Variation Analyse(Statement[] body) => new(body, model.Variation.Results, model.Variation.Given);

        var body = CounterTables.Apply(new RowReads(model.Variation, model.Variables).Apply(model.Body));
        var variation = body == model.Body ? model.Variation : Analyse(body);
        Plain = new BlockPlan(body, variation);
        var merged = new LoopMerger(variation, model.Variables).MergeLoops(body);
        Merged = merged == body ? null : new BlockPlan(merged, Analyse(merged));
    }

    /// <summary>It has the model's own loops, so it can count their steps.</summary>
    public BlockPlan Plain { get; }

    /// <summary>Null if the <see cref="LoopMerger"/> found nothing to merge.</summary>
    public BlockPlan? Merged { get; }

    public BlockPlan[] All => Merged is null ? [Plain] : [Plain, Merged];

    public static ModelPlans Of(Model model) => Known.GetValue(model.Variation, _ => new ModelPlans(model));
}
