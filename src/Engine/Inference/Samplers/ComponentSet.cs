using Ulam.Engine.Inference.Graphs;
using Ulam.Engine.Inference.Tracing;
using Ulam.Numerics.Distributions;

namespace Ulam.Engine.Inference.Samplers;

/// <summary>The arrays of a model of which a count says how much is used, as in a mixture of unknown size.</summary>
/// <param name="Count">The count's coordinate.</param>
/// <param name="Offset">The components in use, less the count.</param>
/// <param name="Components">For each, its coordinates in all the arrays.</param>
/// <param name="Shares">The numbers of the parameters that hold one share of a whole for each component.</param>
/// <param name="Labels">The coordinates of whole numbers that may name components.</param>
internal sealed record ComponentSet(int Count, int Offset, int[][] Components, int[] Shares, int[] Labels)
{
    private const int MostSets = 4;

    /// <summary>A count goes with the arrays whose length is its greatest value or one more; without such a bound, with any.</summary>
    public static ComponentSet[] Find(DensityGraph graph)
    {
        var arrays = graph.Parameters.GroupBy(parameter => (parameter.Draw.Prior.Name, parameter.Draw.Prior.Whole)).ToArray();
        var counts = arrays.Where(array => array.Key.Whole.IsScalar && array.Count() == 1).Select(array => array.First());
        var lengths = arrays.SelectMany(array => new[] { array.Key.Whole.Rows, array.Key.Whole.Columns }).Where(length => length > 1);
        var sets =
            from count in counts
            where count.IsDiscrete && count.Upper.Number != 1
            from length in lengths.Distinct()
            let offset = count.Upper.Number is { } most && double.IsFinite(most) ? length - most : 1 - (count.Lower.Number ?? 0)
            where offset is 0 or 1 && (graph.HasRandomLength || count.Upper.Number < double.PositiveInfinity)
            select Of(count, (int)offset, length, [.. arrays.SelectMany(array => array)]);
        return [.. sets.OfType<ComponentSet>().Take(MostSets)];
    }

    private static ComponentSet? Of(ModelParameter count, int offset, int length, ModelParameter[] parameters)
    {
        var components = Enumerable.Range(0, length).Select(_ => new SortedList<(string, int), int>()).ToArray();
        List<int> shares = [], labels = [];
        foreach (var parameter in parameters.Where(parameter => parameter != count))
        {
            var (name, (_, rows, columns)) = (parameter.Draw.Prior.Name, parameter.Draw.Prior.Whole);
            var addresses = Enumerable.Range(parameter.Input.Address, parameter.Input.Size);
            if (parameter.Constraint == VectorConstraint.Simplex && parameter.Size == length)
            {
                shares.Add(parameter.Number);
            }
            else if (parameter.Constraint == VectorConstraint.None && (rows == length || columns == length))
            {
                foreach (var (element, address) in addresses.Index())
                {
                    var (row, column) = Math.DivRem(parameter.PlaceOf(element), columns);
                    var (component, place) = rows == length ? (row, column) : (column, row);
                    components[component].TryAdd((name, place), address);
                }
            }
            else if (parameter is { IsDiscrete: true, Constraint: VectorConstraint.None, Lower.Number: 1 })
            {
                labels.AddRange(addresses);
            }
        }

        var areAlike = components[0].Count > 0 && components.All(component => component.Keys.SequenceEqual(components[0].Keys));
        return areAlike
            ? new(count.Input.Address, offset, [.. components.Select(component => component.Values.ToArray())], [.. shares], [.. labels])
            : null;
    }
}
