using System.Runtime.CompilerServices;
using Ulam.Engine.Execution;
using Ulam.Language.Semantics;
using Ulam.Numerics.Simd;

namespace Ulam.Engine.Inference.Draws;

/// <summary>Copies rows out of the block that an executor last ran.</summary>
internal sealed unsafe class RowReader(RowLayout layout, BlockExecutor executor)
{
    /// <summary>For each value of a row, where it and its condition stand.</summary>
    private readonly (Row Value, Row? Condition)[] sources = new (Row, Row?)[layout.Values];
    private int? generation;

    [MethodImpl(Jit.Hot)]
    public void Read(int lane, Span<double> row)
    {
        if (generation != executor.Generation)
        {
            Locate();
        }

        for (var i = 0; i < sources.Length; i++)
        {
            row[i] = sources[i].Condition is { } condition && condition[lane] == 0 ? double.NaN : sources[i].Value[lane];
        }
    }

    private void Locate()
    {
        generation = executor.Generation;
        for (var i = 0; i < layout.Columns.Length; i++)
        {
            var (output, element, ratio) = layout.Columns[i];
            sources[i] = (RowOf(output.Value, element), output.Condition is { } condition ? RowOf(condition, element) : null);
            if (ratio is { } place)
            {
                sources[layout.Columns.Length + place] = (RowOf(output.Denominator!, element), null);
            }
        }
    }

    private Row RowOf(Variable variable, int element) => executor.ValueOf(variable).RowOf(element);
}
