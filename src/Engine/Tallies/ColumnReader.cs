using System.Runtime.CompilerServices;
using Ulam.Engine.Execution;
using Ulam.Language.Semantics;
using Ulam.Numerics.Generators;
using Ulam.Numerics.Simd;

namespace Ulam.Engine.Tallies;

/// <summary>Runs up to a leaf of samples, and holds each column's values side by side: NaN where its condition fails.</summary>
internal sealed class ColumnReader : IDisposable
{
    public const int Capacity = SampleTree.LeafSize;

    private readonly OutputColumn[] columns;
    private readonly Pass pass;
    private readonly double[][] values;
    private int length;

    public ColumnReader(Model model, Generator generator, OutputColumn[] columns)
    {
        model = model with { Outputs = [.. columns.Select(column => column.Output).Distinct()], Controls = [], Stratifier = null };
        (this.columns, pass) = (columns, new Pass(model, generator, Capacity));
        values = Array.ConvertAll(
            columns, column => column.Output.Condition is null ? pass[column.Output.Value, column.Element] : new double[Capacity]);
    }

    /// <summary>The number of the first sample that it holds.</summary>
    public long First { get; private set; }

    public Span<double> this[int column] => values[column].AsSpan(0, length);

    /// <summary>The columns of a variable that is no output.</summary>
    public static IEnumerable<OutputColumn> ColumnsOf(Variable variable) =>
        Enumerable.Range(0, variable.Shape.Size).Select(element => new OutputColumn(new("", variable, null, null), element));

    /// <summary>The column of a ratio's denominator.</summary>
    public static OutputColumn DenominatorOf(OutputColumn ratio) => ratio with { Output = new("", ratio.Output.Denominator!, null, null) };

    public static long BytesFor(Model model, int columns) =>
        ModelBytes.Worker(model, BlockLayout.For(model)) + (3L * sizeof(double) * Capacity * columns);

    /// <summary>Null if every sample ran to its end.</summary>
    [MethodImpl(Jit.Hot)]
    public SampleFault? Run(long first, int count, CancellationToken cancellation)
    {
        (First, length) = (first, count);
        var fault = pass.Run(first, count, cancellation);
        for (var i = 0; i < columns.Length; i++)
        {
            if (columns[i] is ({ Condition: { } condition } output, var element, _))
            {
                double[] all = pass[output.Value, element], holds = pass[condition, element];
                for (var lane = 0; lane < count; lane++)
                {
                    values[i][lane] = holds[lane] != 0 ? all[lane] : double.NaN;
                }
            }
        }

        return fault;
    }

    public void Dispose() => pass.Dispose();
}
