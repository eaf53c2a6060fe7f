using Ulam.Formats.Data.Columns;
using Ulam.Formats.Files;
using Ulam.Formats.Text;

namespace Ulam.Formats.Data;

/// <summary>Drops or keeps the gaps that the user has allowed, and says how many there are.</summary>
internal sealed class MissingValues(DataOptions options)
{
    private const int RowsNamed = 5;

    /// <summary>The tables so far, each with the rows that it lost, counted from 0.</summary>
    private readonly List<(DataInput Input, int Rows, int[] Dropped)> tables = [];

    /// <param name="inputs">Those of one file. The ones that have equally many rows make one table.</param>
    public IEnumerable<DataInput> Apply(IReadOnlyList<DataInput> inputs)
    {
        if (options.Gaps != GapRule.Drop)
        {
            return options.Gaps == GapRule.Keep ? [.. inputs.Select(Keep)] : inputs;
        }

        var changed = inputs.Where(input => input is { KeepsGaps: false, Value.Dimensions: not [] })
            .GroupBy(input => input.Value.Dimensions[0])
            .SelectMany(table => Drop([.. table], table.Key, inputs))
            .ToDictionary(input => input.Name);
        return inputs.Select(input => changed.GetValueOrDefault(input.Name, input));
    }

    private static int Width(InputValue value) => value.Dimensions is [_, var columns] ? columns : 1;

    private static DataInput Without(DataInput input, bool[] isDropped)
    {
        var width = Width(input.Value);
        var kept = input.Value.Elements.ToArray().Where((_, element) => !isDropped[element / width]).ToArray();
        if (input.Labels is not { } labels)
        {
            var isMatrix = input.Value.Dimensions.Length == 2;
            return input with { Value = isMatrix ? InputValue.Matrix(kept.Length / width, width, kept) : InputValue.Vector(kept) };
        }

        // A group may have lost all its rows.
        double[] groups = [.. kept.Distinct().Order()];
        return input with
        {
            Value = InputValue.Vector(Array.ConvertAll(kept, group => Array.BinarySearch(groups, group) + 1.0)),
            Labels = Array.ConvertAll(groups, group => labels[(int)group - 1]),
        };
    }

    private DataInput Keep(DataInput input)
    {
        var count = input.KeepsGaps ? 0 : input.Value.Elements.Count(double.NaN);
        if (count == 0)
        {
            return input;
        }

        var note = $"{count:N0} of {Digits.Counted(input.Value.Elements.Length, "value")} {(count == 1 ? "is" : "are")} missing";
        options.Warn($"note: {input.File}: in '{input.Name}', {note}");
        return input.Noting(note);
    }

    private DataInput[] Drop(DataInput[] table, int rows, IReadOnlyList<DataInput> all)
    {
        var isDropped = new bool[rows];
        foreach (var value in table.Select(input => input.Value))
        {
            var width = Width(value);
            for (var element = 0; element < value.Elements.Length; element++)
            {
                isDropped[element / width] |= double.IsNaN(value.Elements[element]);
            }
        }

        int[] dropped = [.. Enumerable.Range(0, rows).Where(row => isDropped[row])];
        var first = table[0];
        WarnOfShift(first, rows, dropped);
        if (dropped is [])
        {
            return table;
        }

        if (dropped.Length == rows)
        {
            var names = string.Join("' or '", table.Where(input => input.Value.Elements.Contains(double.NaN)).Select(input => input.Name));
            throw new FileException($"{first.File}: every row has a missing value in '{names}', so none is left");
        }

        var named = string.Join(", ", dropped.Take(RowsNamed).Select(row => first.RowNumbers?[row] ?? row + 1));
        var note = dropped.Length == 1
            ? $"1 row of {rows:N0} is dropped for a missing value: row {named}"
            : $"{dropped.Length:N0} rows of {rows:N0} are dropped for missing values: rows {named}";
        note += dropped.Length > RowsNamed ? ", ..." : "";
        options.Warn($"note: {first.File}: {note}");
        if (all.FirstOrDefault(input => input.Value.Dimensions is [] && input.Value.Elements[0] == rows) is { } count)
        {
            options.Warn($"warning: {first.File}: '{count.Name}' is still {rows}; if it counts the rows, use len({first.Name}) instead");
        }

        return Array.ConvertAll(table, input => Without(input, isDropped).Noting(note));
    }

    /// <summary>Tables of one length are likely to go row by row together.</summary>
    private void WarnOfShift(DataInput input, int rows, int[] dropped)
    {
        if (tables.Find(other => other.Rows == rows && !other.Dropped.SequenceEqual(dropped)).Input is { } shifted)
        {
            options.Warn($"warning: '{shifted.Name}' and '{input.Name}' had {rows:N0} rows each, but lose different ones, "
                + $"so their rows no longer match; read them from one table");
        }

        tables.Add((input, rows, dropped));
    }
}
