using Ulam.Language.Semantics;

namespace Ulam.Engine.Execution;

/// <summary>About how much memory a model takes.</summary>
internal static class ModelBytes
{
    /// <summary>A rough size of one statement of the model, with the operations that are planned for it.</summary>
    private const int PerStatement = 1000;

    /// <summary>A rough size of the step that a thread makes of one operation.</summary>
    private const int PerStep = 150;

    /// <summary>A thread's generator, and the first chunk of its memory.</summary>
    private const int PerProgram = 100_000;

    public static long Shared(Model model) =>
        (model.FixedNumbers * sizeof(double)) + ((model.Variation.StatementCount + 100L) * PerStatement);

    public static long Inputs(Model model) => model.Inputs.Sum(input => (long)input.Value.Elements.Length) * sizeof(double);

    /// <summary>The inputs are shared by all bindings of a job.</summary>
    public static long BeyondInputs(Model model) => Shared(model) - Inputs(model);

    public static long Worker(Model model, BlockLayout layout) =>
        layout.BytesFor(model) + ModelPlans.Of(model).All.Sum(plan => PerProgram + ((long)plan.OperationCount * PerStep));
}
