using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using Ulam.Engine.Execution;
using Ulam.Engine.Inference.Samplers;
using Ulam.Engine.Simulation;
using Ulam.Language.Semantics;
using Ulam.Numerics.Arrays;
using Ulam.Numerics.Simd;

namespace Ulam.Engine.Inference.Chains;

/// <summary>What a chain reports of one draw: the outputs (NaN where a condition fails), their denominators, and its move counts.</summary>
internal sealed class RowLayout
{
    public RowLayout(Model model)
    {
        Columns = OutputColumn.Of(model);
        Values = Columns.Length + Columns.Count(column => column.Ratio >= 0);
        Variation = model.Variation;
    }

    public OutputColumn[] Columns { get; }

    public Variation Variation { get; }

    public int Values { get; }

    public int Length => Values + MoveCounts.Length;

    public ref MoveCounts CountsOf(Span<double> row) => ref MemoryMarshal.Cast<double, MoveCounts>(row[Values..])[0];

    /// <summary>Copies the values of one lane of the block that was last run.</summary>
    [MethodImpl(Jit.Hot)]
    public unsafe void Read(BlockExecutor executor, int lane, Span<double> row)
    {
        (Variable? Variable, LaneArray Array) last = default;

        [MethodImpl(Jit.Hot)]
        double At(Variable variable, int element)
        {
            last = last.Variable == variable ? last : (variable, executor.ValueOf(variable).AtLane(lane));
            return *last.Array.Element(variable.Shape.IsScalar ? 0 : element);
        }

        for (var i = 0; i < Columns.Length; i++)
        {
            var (output, element, ratio) = Columns[i];
            row[i] = output.Condition is { } condition && At(condition, element) == 0 ? double.NaN : At(output.Value, element);
            if (ratio >= 0)
            {
                row[Columns.Length + ratio] = At(output.Denominator!, element);
            }
        }
    }
}
