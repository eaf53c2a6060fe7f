using Ulam.Engine.Jobs;
using Ulam.Numerics;
using Ulam.Numerics.Generators;

namespace Ulam.Grains.Mapping;

/// <summary>Between the contract and the engine, for what the requests of all kinds share.</summary>
internal static class RequestMapping
{
    public static JobDefinition ToDefinition(this JobRequest request, MethodOptions method) =>
        new(request.ModelName, request.ModelText, request.Inputs.ToTensors(), method)
        {
            Files = request.Files ?? new Dictionary<string, string>(),
            Seed = request.Seed,
            Generator = request.Generator.ToKind(),
            Confidence = request.Confidence,
            MaxSteps = request.MaxSteps,
        };

    public static GeneratorKind ToKind(this RandomGenerator generator) => Enum.Parse<GeneratorKind>(generator.ToString());

    public static Dictionary<string, Tensor> ToTensors(this IReadOnlyDictionary<string, InputValue> values) =>
        values.ToDictionary(value => value.Key, value => value.Value.ToTensor());

    public static Dictionary<string, InputValue> ToInputValues(this IEnumerable<(string Name, Tensor Value)> inputs) =>
        inputs.ToDictionary(input => input.Name, input => input.Value.ToInputValue());

    public static InputValue ToInputValue(this Tensor tensor) => tensor.Shape.Rank switch
    {
        0 => InputValue.Number(tensor.Elements[0]),
        1 => InputValue.Vector(tensor.Elements),
        _ => InputValue.Matrix(tensor.Shape.Rows, tensor.Shape.Columns, tensor.Elements),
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
}
