using System.Runtime.CompilerServices;
using Ulam.Engine.Execution;
using Ulam.Engine.Tallies;
using Ulam.Language.Diagnostics;
using Ulam.Language.Passes;
using Ulam.Language.Semantics;
using Ulam.Numerics;
using Ulam.Numerics.Arrays;
using Ulam.Numerics.Elementary;
using Ulam.Numerics.Generators;
using Ulam.Numerics.Simd;

namespace Ulam.Engine.Optimization;

/// <summary>A value that is to be maximised: -inf where there is none.</summary>
internal readonly record struct ObjectiveValue(double Value, Diagnostic? Fault = null);

/// <summary>A column's mean over the same samples at every point, which one compiled program serves. It is for one thread.</summary>
internal sealed class Objective : IDisposable
{
    /// <summary>The open inputs' values. The program reads them by position while it runs.</summary>
    private readonly double[] values;
    private readonly ColumnReader reader;
    private readonly OutputColumn column;
    private readonly bool isWeighted;

    /// <param name="model">Its log weight, if it has one, weighs the samples.</param>
    /// <param name="writer">The one that made the model's added variables.</param>
    /// <param name="inputs">Its open inputs, in the order of their values.</param>
    /// <param name="column">What is averaged.</param>
    /// <param name="generator">The source of its draws.</param>
    /// <param name="samples">How many to take, if they differ.</param>
    public Objective(Model model, ModelWriter writer, Variable[] inputs, OutputColumn column, Generator generator, long samples)
    {
        (values, this.column, isWeighted) = (new double[inputs.Sum(input => input.Shape.Size)], column, model.LogWeight is not null);
        List<Statement> prelude = [];
        var table = new Constant(Tensor.Vector(values) with { CanChange = true });
        var next = 1;
        foreach (var input in inputs)
        {
            var positions = writer.NewVariable(input.Shape);
            prelude.Add(new Assign(positions, ModelWriter.Table(input.Shape, _ => next++)));
            prelude.Add(new Assign(input, new Gather(table, new Read(positions))));
        }

        Variable?[] results = [.. column.Output.Variables, model.LogWeight];
        model = writer.Finish(model with { Outputs = [] }, [.. prelude, .. model.Body], results);
        Samples = results.OfType<Variable>().Any(model.Variation.Varies) ? samples : 1;
        OutputColumn[] columns =
        [
            column,
            .. IsRatio ? [ColumnReader.DenominatorOf(column)] : Array.Empty<OutputColumn>(),
            .. model.LogWeight is { } weight ? ColumnReader.ColumnsOf(weight) : [],
        ];
        reader = new ColumnReader(model, generator, columns);
    }

    public long Samples { get; }

    private bool IsRatio => column.Output.Denominator is not null;

    /// <summary>The mean at these values of the inputs, times the sign.</summary>
    [MethodImpl(Jit.Hot)]
    public ObjectiveValue At(double[] inputs, double sign, CancellationToken cancellation)
    {
        inputs.CopyTo(values, 0);
        double top = 0, bottom = 0;
        for (long first = 0; first < Samples; first += ColumnReader.Capacity)
        {
            var count = (int)Math.Min(ColumnReader.Capacity, Samples - first);
            if (reader.Run(first, count, cancellation) is var (sample, fault))
            {
                return new(double.NegativeInfinity, fault.InSample(sample));
            }

            var (sum, mass) = isWeighted || IsRatio || column.Output.Condition is not null ? Weigh() : (Vectors.Sum(reader[0]), count);
            (top, bottom) = (top + sum, bottom + mass);
        }

        return new(sign * top / bottom is var mean && double.IsFinite(mean) ? mean : double.NegativeInfinity);
    }

    public void Dispose() => reader.Dispose();

    /// <summary>
    /// As 'run' does: E[w x], or its ratio to E[w d] for a denominator, and to E[w] over the samples that a condition keeps.
    /// </summary>
    [MethodImpl(Jit.Hot)]
    private (double Sum, double Mass) Weigh()
    {
        var x = reader[0];
        var denominators = IsRatio ? reader[1] : [];
        var logColumn = IsRatio ? 2 : 1;
        var logs = isWeighted ? reader[logColumn] : [];
        double sum = 0, mass = 0;
        for (var i = 0; i < x.Length; i++)
        {
            var weight = 0.0;
            if (!double.IsNaN(x[i]))
            {
                weight = isWeighted ? Maths.Exp(logs[i]) : 1;
            }

            sum += weight == 0 ? 0 : weight * x[i];
            if (IsRatio)
            {
                mass += weight == 0 ? 0 : weight * denominators[i];
            }
            else
            {
                mass += column.Output.Condition is null ? 1 : weight;
            }
        }

        return (sum, mass);
    }
}
