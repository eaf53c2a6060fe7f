using Ulam.Engine.Estimation;
using Ulam.Engine.Experiments;
using Ulam.Engine.Jobs;
using Ulam.Engine.Simulation;
using Ulam.Numerics;
using Ulam.Numerics.Generators;

namespace Ulam.Grains.Mapping;

/// <summary>From the contract's requests to the engine's. A new method adds a case to each switch here.</summary>
internal static class RequestMapping
{
    public static JobDefinition ToDefinition(this JobRequest request)
    {
        MethodOptions options = request.Method switch
        {
            SimulationRequest simulation => simulation.ToOptions(),
            InferenceRequest { Sampler: PosteriorSampler.Abc } abc => abc.ToAbcOptions(),
            InferenceRequest inference => inference.ToOptions(),
            BootstrapRequest bootstrap => bootstrap.ToOptions(),
            OptimizationRequest search => search.ToOptions(),
            _ => throw Unknown(request.Method),
        };
        var inputs = request.Inputs.ToDictionary(input => input.Key, input => input.Value.ToTensor());
        return new JobDefinition(request.ModelName, request.ModelText, inputs, options)
        {
            Files = request.Files ?? new Dictionary<string, string>(),
            Seed = request.Seed,
            Generator = request.Generator.ToKind(),
            Confidence = request.Confidence,
            MaxSteps = request.MaxSteps,
        };
    }

    public static string Kind(this MethodRequest method) => method switch
    {
        SimulationRequest => "run",
        InferenceRequest => "infer",
        BootstrapRequest => "bootstrap",
        OptimizationRequest => "optimize",
        _ => throw Unknown(method),
    };

    /// <summary>The same method, to be stopped by this length and nothing else; only levels cannot do without their precision.</summary>
    public static MethodRequest WithLength(this MethodRequest method, long length) => method switch
    {
        SimulationRequest { Multilevel: not null } levels => levels with { Samples = length, TimeLimit = null },
        SimulationRequest simulation => simulation with { Samples = length, Precision = null, TimeLimit = null },
        InferenceRequest inference => inference with { Draws = length, TargetSize = null, TimeLimit = null },
        BootstrapRequest bootstrap => bootstrap with { Samples = length, TimeLimit = null },
        OptimizationRequest => throw new JobRefusedException("a search cannot be extended; run it anew with more --steps or --samples"),
        _ => throw Unknown(method),
    };

    /// <summary>What a job's length counts, and how many of its samples go to one of those.</summary>
    public static (string Name, int Samples) UnitOfLength(this MethodRequest method) =>
        method is InferenceRequest { Sampler: not (PosteriorSampler.Importance or PosteriorSampler.Abc) } inference
            ? ("draws", inference.Chains)
            : ("samples", 1);

    public static GeneratorKind ToKind(this RandomGenerator generator) => generator switch
    {
        RandomGenerator.Philox => GeneratorKind.Philox,
        RandomGenerator.Mrg32k3a => GeneratorKind.Mrg32k3a,
        RandomGenerator.Mcg128 => GeneratorKind.Mcg128,
        _ => throw new JobRefusedException($"this silo has no generator number {generator}"),
    };

    public static InputValue ToInputValue(this Tensor tensor) => tensor.Shape.Rank switch
    {
        0 => InputValue.Number(tensor.Elements[0]),
        1 => InputValue.Vector(tensor.Elements),
        _ => InputValue.Matrix(tensor.Shape.Rows, tensor.Shape.Columns, tensor.Elements),
    };

    private static SimulationOptions ToOptions(this SimulationRequest simulation) => new(
        simulation.Samples, simulation.Precision is { } halfWidth ? new PrecisionTarget(halfWidth, simulation.IsPrecisionRelative) : null)
    {
        Quantiles = [.. simulation.Quantiles],
        Reduction = new ReductionOptions
        {
            Design = (Design)simulation.Design,
            Strata = simulation.Strata,
            Allocates = simulation.IsAllocationOptimal,
            Tilt = simulation.Tilt,
            Multilevel = simulation.Multilevel,
            Extrapolate = simulation.Extrapolate,
            Sweep = [.. simulation.Sweep.Select(axis => new SweepAxis(axis.Input, [.. axis.Values]))],
        },
    };

    public static Tensor ToTensor(this InputValue value)
    {
        var shape = value.Dimensions switch
        {
            [var length] => Shape.Vector(length),
            [var rows, var columns] => Shape.Matrix(rows, columns),
            _ => Shape.Scalar,
        };
        return new Tensor(shape, value.Elements.ToArray());
    }

    private static JobRefusedException Unknown(MethodRequest method) => new($"this silo has no method for a {method.GetType().Name}");
}
