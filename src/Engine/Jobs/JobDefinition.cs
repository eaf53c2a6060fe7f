using Ulam.Language;
using Ulam.Numerics;
using Ulam.Numerics.Generators;

namespace Ulam.Engine.Jobs;

/// <summary>All that decides a job's result.</summary>
/// <param name="ModelName">The file name that diagnostics show.</param>
/// <param name="ModelText">The model.</param>
/// <param name="Inputs">Values for the model's inputs; a name that it does not declare is an error.</param>
/// <param name="Method">Picks the method and holds its options.</param>
internal sealed record JobDefinition(string ModelName, string ModelText, IReadOnlyDictionary<string, Tensor> Inputs, MethodOptions Method)
{
    public ulong Seed { get; init; } = 1;

    public GeneratorKind Generator { get; init; }

    /// <summary>The level of every interval, strictly between 0 and 1.</summary>
    public double Confidence { get; init; } = 0.95;

    /// <summary>The loop steps that one sample may take.</summary>
    public long MaxSteps { get; init; } = 100_000_000;

    /// <summary>The texts that "use" names: files by their paths from the model's folder, and modules by their names.</summary>
    public IReadOnlyDictionary<string, string> Files { get; init; } = new Dictionary<string, string>();

    public ModelSource ParseModel(bool needsOutputs = true) =>
        ModelSource.Parse(ModelName, ModelText, Files.GetValueOrDefault) is var source && needsOutputs ? source.WithOutputs() : source;

    public Generator CreateGenerator() => Generator.Create(Seed);
}
