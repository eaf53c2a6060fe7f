using System.Runtime.CompilerServices;
using Ulam.Language.Semantics;
using Ulam.Numerics.Generators;
using Ulam.Numerics.Simd;

namespace Ulam.Engine.Execution;

/// <summary>Runs one model for some consecutive samples, and keeps the variables that its estimates need.</summary>
internal sealed class Pass : IDisposable
{
    private readonly BlockExecutor executor;
    private readonly int blockSize;
    private readonly Dictionary<Variable, double[][]> kept = [];

    public Pass(Model model, Generator generator, int capacity, params IEnumerable<Variable?> extra)
        : this(model, generator, BlockLayout.For(model), capacity, extra)
    {
    }

    public Pass(Model model, Generator generator, BlockLayout layout, int capacity, params IEnumerable<Variable?> extra)
    {
        (Model, executor, blockSize) = (model, new BlockExecutor(model, generator, layout), layout.LaneCount);
        Variable?[] wanted = [model.Weight, model.Stratifier?.Probability, .. model.Controls.Select(control => control.Value), .. extra];
        var others = wanted.OfType<Variable>().Where(model.Variation.Results.Contains);
        foreach (var variable in model.Outputs.SelectMany(output => output.Variables).Concat(others))
        {
            kept[variable] = [.. Enumerable.Range(0, variable.Shape.Size).Select(_ => new double[capacity])];
        }
    }

    public Model Model { get; }

    /// <summary>One element in each sample last run. A scalar serves for any element.</summary>
    public double[] this[Variable variable, int element = 0] => kept[variable][variable.Shape.IsScalar ? 0 : element];

    [MethodImpl(Jit.Hot)]
    public unsafe SampleFault? Run(long first, int count, CancellationToken cancellation)
    {
        // Blocks start at multiples of their size where they can, which the generator serves fastest.
        for (int done = 0, samples; done < count; done += samples)
        {
            samples = Math.Min(blockSize - (int)((first + done) % blockSize), count - done);
            if (executor.Run(first + done, samples, cancellation) is { } fault)
            {
                return fault;
            }

            foreach (var (variable, rows) in kept)
            {
                var array = executor.ValueOf(variable);
                for (var element = 0; element < rows.Length; element++)
                {
                    if (array.IsShared)
                    {
                        rows[element].AsSpan(done, samples).Fill(*array.Element(element));
                    }
                    else
                    {
                        new Span<double>(array.Element(element), samples).CopyTo(rows[element].AsSpan(done));
                    }
                }
            }
        }

        return null;
    }

    /// <summary>An output's element, or with null the number 1, times the weight; 0 where the sample does not count.</summary>
    [MethodImpl(Jit.Hot)]
    public void Weigh(Variable? value, Variable? condition, int element, bool isWeighted, Span<double> target)
    {
        if (value is null)
        {
            target.Fill(1);
        }
        else
        {
            this[value, element].AsSpan(0, target.Length).CopyTo(target);
        }

        if (isWeighted && Model.Weight is { } weight)
        {
            var weights = this[weight];
            for (var i = 0; i < target.Length; i++)
            {
                target[i] = weights[i] == 0 ? 0 : target[i] * weights[i];
            }
        }

        if (condition is not null)
        {
            var holds = this[condition, element];
            for (var i = 0; i < target.Length; i++)
            {
                target[i] = BitConverter.Int64BitsToDouble(BitConverter.DoubleToInt64Bits(target[i]) & (holds[i] != 0 ? -1L : 0));
            }
        }
    }

    public void Dispose() => executor.Dispose();
}
