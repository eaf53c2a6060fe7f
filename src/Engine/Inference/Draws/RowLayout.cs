using System.Runtime.InteropServices;
using Ulam.Engine.Execution;
using Ulam.Engine.Inference.Samplers;
using Ulam.Language.Semantics;

namespace Ulam.Engine.Inference.Draws;

/// <summary>
/// What a chain reports of one draw: the outputs (NaN where a condition fails), their denominators, its move counts and any monitors.
/// </summary>
internal sealed class RowLayout
{
    public RowLayout(Model model)
    {
        Columns = OutputColumn.Of(model);
        Values = Columns.Length + Columns.Count(column => column.Ratio is not null);
        Variation = model.Variation;
    }

    public OutputColumn[] Columns { get; }

    public Variation Variation { get; }

    public int Values { get; }

    public Monitors? Monitors { get; init; }

    public int Length => Values + MoveCounts.Length + (Monitors?.Length ?? 0);

    public Span<double> MonitorsOf(Span<double> row) => row[(Values + MoveCounts.Length)..];

    public ref MoveCounts CountsOf(Span<double> row) => ref MemoryMarshal.Cast<double, MoveCounts>(row[Values..])[0];
}
