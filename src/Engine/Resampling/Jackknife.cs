using Ulam.Engine.Execution;
using Ulam.Engine.Tallies;
using Ulam.Language.Diagnostics;
using Ulam.Language.Semantics;
using Ulam.Numerics;
using Ulam.Numerics.Functions;
using Ulam.Numerics.Generators;
using Ulam.Numerics.Statistics;
using static Ulam.Language.Passes.ModelWriter;

namespace Ulam.Engine.Resampling;

/// <summary>The statistics with each group of rows left out in turn, one group in each lane.</summary>
internal sealed class Jackknife
{
    /// <summary>Up to this many rows, each is a group.</summary>
    private const int MostGroups = 2000;

    /// <summary>Grouping adds an error of about 0.4 / groups to an acceleration.</summary>
    private const int FewestGroups = 200;

    private readonly ResampledTable table;
    private readonly int block;
    private readonly int size;
    private readonly int groups;

    /// <summary>The rows' numbers, in which each run of <see cref="size"/> is a group.</summary>
    private readonly double[] order;

    public Jackknife(ResampledTable table, int block)
    {
        var rows = table.Rows;
        var most = Math.Clamp(MostGroups * MostGroups / rows, FewestGroups, MostGroups);
        (this.table, this.block, size) = (table, block, ((((rows / block) - 1) / most) + 1) * block);
        (groups, order) = (rows / size, [.. Enumerable.Range(1, rows).Select(row => (double)row)]);

        // In a sorted table, neighbours would make groups that are not alike. A series keeps its order.
        if (size > 1 && block == 1)
        {
            var stream = new Philox(0).Substream(0);
            for (var i = rows - 1; i > 0; i--)
            {
                var other = (int)(stream.Next() * (i + 1));
                (order[i], order[other]) = (order[other], order[i]);
            }
        }
    }

    /// <summary>One for each column.</summary>
    public Influence[] Run(OutputColumn[] columns, CancellationToken cancellation) =>
        Try(columns, replaces: false, cancellation) ?? Try(columns, replaces: true, cancellation) ?? new Influence[columns.Length];

    /// <summary>
    /// A model that is tied to the table's length cannot take fewer rows. Replacing each group by the last one moves all values by about
    /// the same amount more than leaving it out does, and so gives their spread and skewness too.
    /// </summary>
    private Influence[]? Try(OutputColumn[] columns, bool replaces, CancellationToken cancellation)
    {
        Model model;
        try
        {
            model = table.Reading(table.Rows - (replaces ? 0 : size), group => Pick(group, replaces), cancellation);
        }
        catch (ModelException)
        {
            return null;
        }

        var own = OutputColumn.Of(model);
        if (!own.Select(column => column.Name).SequenceEqual(columns.Select(column => column.Name)))
        {
            return null;
        }

        using var reader = new ColumnReader(model, new Philox(0), own);
        var (moments, values) = (new Moments[own.Length], Array.ConvertAll(own, _ => new List<double>()));
        for (var first = 0; first < groups; first += ColumnReader.Capacity)
        {
            if (reader.Run(first, Math.Min(ColumnReader.Capacity, groups - first), cancellation) is not null)
            {
                return null;
            }

            for (var i = 0; i < moments.Length; i++)
            {
                var counted = BootstrapTally.Counted(reader[i]);
                values[i].AddRange(counted);
                moments[i] = Moments.Merge(moments[i], BootstrapTally.MomentsOf(counted));
            }
        }

        return [.. moments.Zip(values, (ofColumn, all) => Influence.Of(ofColumn, all, size / block))];
    }

    private Gather Pick(Expression group, bool replaces)
    {
        var shape = Shape.Vector(table.Rows - (replaces ? 0 : size));
        Constant groupOf = Table(shape, place => place / size), own = Table(shape, place => place + 1);
        var places = replaces
            ? Apply(
                Logic.Choose, Apply(Logic.Equal, groupOf, group), Table(shape, place => ((groups - 1) * size) + (place % size) + 1), own)
            : Apply(Logic.Choose, Apply(Logic.Less, groupOf, group), own, Table(shape, place => place + size + 1));
        return new Gather(new Constant(Tensor.Vector(order)), places);
    }
}
