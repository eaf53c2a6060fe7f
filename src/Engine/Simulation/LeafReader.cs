using System.Runtime.CompilerServices;
using Ulam.Engine.Execution;
using Ulam.Engine.Tallies;
using Ulam.Language.Semantics;
using Ulam.Numerics.Arrays;
using Ulam.Numerics.Simd;
using Ulam.Numerics.Statistics;

namespace Ulam.Engine.Simulation;

/// <summary>Turns the outputs of an executor's blocks into the tallies of the tree's leaves.</summary>
internal sealed unsafe class LeafReader : IDisposable
{
    private const int Leaf = SampleTree.LeafSize;

    private readonly RowArena arena = new(Leaf);
    private readonly OutputColumn[] columns;
    private readonly BlockExecutor executor;
    private readonly delegate*<double*, int, double, double, out Moments, void> momentsOf;
    private readonly double* values;
    private readonly double* denominators;

    /// <summary>Where blocks are shorter than a leaf, their outputs wait here until it is full.</summary>
    private readonly Dictionary<Variable, LaneArray> staged = [];
    private ColumnRows[] rows = [];
    private int? generation;

    public LeafReader(Model model, OutputColumn[] columns, BlockExecutor executor, BlockLayout layout)
    {
        (this.columns, this.executor) = (columns, executor);
        momentsOf = layout.Width switch
        {
            8 => &MomentKernel.Of<Lanes512>,
            4 => &MomentKernel.Of<Lanes256>,
            2 => &MomentKernel.Of<Lanes128>,
            _ => &MomentKernel.Of<OneLane>,
        };
        values = arena.NewRow().Data;
        denominators = arena.NewRow().Data;
        foreach (var variable in model.Outputs.SelectMany(output => output.Variables).Where(model.Variation.Varies).Distinct())
        {
            if (layout.LaneCount < Leaf)
            {
                staged[variable] = new LaneArray((nint)arena.Allocate((long)Leaf * variable.Shape.Size), Leaf, variable.Shape);
            }
        }
    }

    /// <summary>Keeps the outputs of the block last run, which starts at this offset in its leaf.</summary>
    [MethodImpl(Jit.Hot)]
    public void Keep(int offset, int count)
    {
        foreach (var (variable, target) in staged)
        {
            var source = executor.ValueOf(variable);
            for (var element = 0; element < source.Length; element++)
            {
                Unsafe.CopyBlock(target.Element(element) + offset, source.Element(element), (uint)count * sizeof(double));
            }
        }
    }

    /// <summary>
    /// Overwrites the tally with the leaf of this number, which starts at this lane, and adds it to the watches of its unit.
    /// </summary>
    [MethodImpl(Jit.Hot)]
    public void Read(long leaf, int lane, int count, Tally tally, TailWatch[] tails)
    {
        if (generation != executor.Generation)
        {
            FindRows();
        }

        for (var i = 0; i < rows.Length; i++)
        {
            var (column, tail) = (rows[i], tails[i]);
            var kept = Select(column.Value, column.Condition, lane, count, values, out var top);
            momentsOf(top, kept, tail.Least, tail.Greatest, out tally.Values[i]);
            tail.Add(leaf, tally.Values[i], new ReadOnlySpan<double>(top, kept));
            if (tally.Sketches.Length > 0)
            {
                tally.Sketches[i].Reset(new ReadOnlySpan<double>(top, column.Denominator is null ? kept : 0), [], kept);
            }

            if (column.Denominator is { } row)
            {
                Select(row, column.Condition, lane, count, denominators, out var bottom);
                momentsOf(bottom, kept, double.PositiveInfinity, double.NegativeInfinity, out var moments);
                tally.Denominators[columns[i].Ratio!.Value] = (moments, MomentKernel.CrossProducts(top, bottom, tally.Values[i], moments));
            }
        }
    }

    public void Dispose() => arena.Dispose();

    /// <summary>Gives the values of the samples that count, side by side, and how many they are.</summary>
    [MethodImpl(Jit.Inline)]
    private static int Select(Row row, Row? condition, int lane, int count, double* buffer, out double* selected)
    {
        if (condition is null && !row.IsUniform)
        {
            selected = row.Data + lane;
            return count;
        }

        var kept = 0;
        for (var i = lane; i < lane + count; i++)
        {
            buffer[kept] = row[i];
            kept += condition is not { } holds || holds[i] != 0 ? 1 : 0;
        }

        selected = buffer;
        return kept;
    }

    private void FindRows()
    {
        generation = executor.Generation;
        rows = Array.ConvertAll(columns, column => new ColumnRows(
            RowOf(column.Output.Value, column.Element),
            column.Output.Condition is { } condition ? RowOf(condition, column.Element) : null,
            column.Output.Denominator is { } denominator ? RowOf(denominator, column.Element) : null));
    }

    /// <summary>A uniform row is read by its first lane alone here, so it may point at an element of a shared array.</summary>
    private Row RowOf(Variable variable, int element) =>
        (staged.TryGetValue(variable, out var kept) ? kept : executor.ValueOf(variable)).RowOf(element);

    private sealed record ColumnRows(Row Value, Row? Condition, Row? Denominator);
}
