using Ulam.Engine.Jobs;
using Ulam.Language;
using Ulam.Language.Diagnostics;
using Ulam.Language.Semantics;
using Ulam.Numerics;

namespace Ulam.Engine.Optimization;

/// <summary>The box that is searched. A point has a coordinate from 0 to 1 for each element of the searched inputs.</summary>
internal sealed class SearchSpace
{
    private readonly JobDefinition job;
    private readonly SearchRange[] ranges;

    public SearchSpace(JobDefinition job, ModelSource source, IReadOnlyList<SearchRange> over, CancellationToken cancellation)
    {
        var given = job.Inputs.ToDictionary();
        foreach (var range in over.Where(range => !source.Inputs.Any(input => input.Name == range.Input && input.HasDefault)))
        {
            given.TryAdd(range.Input, Tensor.Scalar(ValueAt(range, 0.5)));
        }

        var all = source.BindInputs(given, job.MaxSteps, cancellation).ToDictionary(input => input.Name);
        ModelInput[] inputs = [.. over.Select(range => all[range.Input])];
        if (Array.Find(inputs, input => input.Value.Shape is { IsMatrix: true } or { Size: 0 }) is { } misfit)
        {
            throw OptimizationMistakes.NotSearchable(misfit);
        }

        (this.job, Shapes) = (job, new(inputs.Select(input => KeyValuePair.Create(input.Name, input.Value.Shape))));
        ranges = Shapes.Values.Sum(shape => shape.Size) is > OptimizationOptions.MaxDimensions and var count
            ? throw OptimizationMistakes.TooManyDimensions(count)
            : [.. over.SelectMany(range => Enumerable.Repeat(range, Shapes[range.Input].Size))];
        Start =
        [
            .. inputs.SelectMany(input => input.Value.Elements)
                .Zip(ranges, (value, range) => ((value / 2) - (range.Min / 2)) / ((range.Max / 2) - (range.Min / 2)))
                .Select(share => share is > 0 and < 1 ? share : 0.5),
        ];
    }

    /// <summary>Of the searched inputs, in the order of their coordinates.</summary>
    public OrderedDictionary<string, Shape> Shapes { get; }

    /// <summary>The inputs' own values where they lie inside their ranges, and else the middle.</summary>
    public double[] Start { get; }

    public int Dimensions => ranges.Length;

    public double[] ValuesAt(double[] point) => [.. ranges.Zip(point, ValueAt)];

    public (string Name, Tensor Value)[] InputsAt(double[] point) => ByInput(ValuesAt(point));

    /// <summary>Distances along the axes, in the inputs' own units.</summary>
    public (string Name, Tensor Value)[] Scale(double[] distances) =>
        ByInput([.. ranges.Zip(distances, (range, distance) => (distance * range.Max) - (distance * range.Min))]);

    public string NameOf(int axis) => Shapes.SelectMany(
        input => Enumerable.Range(0, input.Value.Size).Select(element => input.Key + input.Value.Subscript(element))).ElementAt(axis);

    public JobDefinition JobAt(double[] point)
    {
        var inputs = job.Inputs.ToDictionary();
        Array.ForEach(InputsAt(point), input => inputs[input.Name] = input.Value);
        return job with { Inputs = inputs };
    }

    /// <summary>Adds the point at which a fault came.</summary>
    public Diagnostic Locate(Diagnostic fault, double[] point)
    {
        var inputs = InputsAt(point);
        var located = fault with { Point = new InputPoint(inputs, IsOfSweep: false) };
        return fault.Fraction is { } fraction && Array.Find(inputs, input => input.Value.Elements.Contains(fraction)).Name is { } name
            ? located.WithRemedy($"A search tries fractions too. For a whole number, write round({name}).")
            : located;
    }

    private (string Name, Tensor Value)[] ByInput(double[] values)
    {
        var rest = new Queue<double>(values);
        Tensor Take(Shape shape) => new(shape, [.. Enumerable.Range(0, shape.Size).Select(_ => rest.Dequeue())]);
        return [.. Shapes.Select(input => (input.Key, Take(input.Value)))];
    }

    private static double ValueAt(SearchRange range, double share) =>
        Math.Clamp(((1 - share) * range.Min) + (share * range.Max), range.Min, range.Max);
}
