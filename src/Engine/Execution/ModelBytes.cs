using Ulam.Language.Semantics;

namespace Ulam.Engine.Execution;

/// <summary>About how much memory a model takes.</summary>
internal static class ModelBytes
{
    /// <summary>A rough size of one statement of the model, or of the steps compiled from it.</summary>
    private const int PerStatement = 1000;

    public static long Shared(Model model) => (model.FixedNumbers * sizeof(double)) + Program(model);

    public static long Inputs(Model model) => model.Inputs.Sum(input => (long)input.Value.Elements.Length) * sizeof(double);

    /// <summary>The inputs are shared by all bindings of a job.</summary>
    public static long BeyondInputs(Model model) => Shared(model) - Inputs(model);

    public static long Worker(Model model, BlockLayout layout) => layout.BytesFor(model) + Program(model);

    private static long Program(Model model) => (model.Variation.StatementCount + 100L) * PerStatement;
}
