using System.Globalization;
using System.Runtime.InteropServices;
using System.Text.Json;
using Ulam.Formats.Data.Cells;
using Ulam.Formats.Data.Columns;
using Ulam.Formats.Data.Matrices;
using Ulam.Formats.Files;
using Ulam.Language.Diagnostics;

namespace Ulam.Formats.Data;

/// <summary>Reads one value of a JSON file: a number, a list of numbers, dates or words, or a list of a matrix's rows.</summary>
/// <param name="input">All but its value.</param>
/// <param name="key">What messages call it.</param>
/// <param name="place">The file and the line, by the bytes from the value's start.</param>
/// <param name="options">Null where the value is not data, and so must be plain numbers.</param>
internal sealed class JsonInput(DataInput input, string key, Func<long, string> place, DataOptions? options)
{
    private const string Kinds = "an input is a number, a vector or a matrix";

    private readonly List<double> numbers = [];

    /// <summary>Where each gap stands in the file and among the numbers, and how it is written.</summary>
    private readonly List<(long Offset, int Position, string Text)> gaps = [];

    /// <summary>For a matrix: where each row ends, in the file and among the numbers.</summary>
    private readonly List<(long Offset, int End)> rows = [];

    private bool isList;
    private bool isMatrix;

    private GapRule Rule => options?.Gaps ?? GapRule.Refuse;

    public DataInput Read(Utf8JsonReader reader)
    {
        reader.Read();
        isList = reader.TokenType == JsonTokenType.StartArray;
        if (options is not null && StartsWithText(reader))
        {
            return ReadTexts(ref reader, options);
        }

        if (!isList)
        {
            AddNumber(ref reader);
            CheckGaps(Rule == GapRule.Keep, _ => true);
            return input with { Value = InputValue.Number(numbers[0]) };
        }

        reader.Read();
        isMatrix = reader.TokenType == JsonTokenType.StartArray;
        for (; reader.CurrentDepth > 0; reader.Read())
        {
            if (!isMatrix || reader.CurrentDepth > 1)
            {
                AddNumber(ref reader);
            }
            else if (reader.TokenType == JsonTokenType.EndArray)
            {
                rows.Add((reader.TokenStartIndex, numbers.Count));
            }
            else if (reader.TokenType != JsonTokenType.StartArray)
            {
                throw Mistake(reader.TokenStartIndex, $"[{rows.Count + 1}]", "it must be a list, as the matrix's other rows are");
            }
        }

        if (isMatrix)
        {
            return ToMatrix();
        }

        CheckGaps(Rule != GapRule.Refuse, _ => true);
        return input with { Value = InputValue.Vector(CollectionsMarshal.AsSpan(numbers)) };
    }

    /// <summary>Whether the first element that is no gap is a date or, in a list, a word. It moves a copy of the reader.</summary>
    private bool StartsWithText(Utf8JsonReader reader)
    {
        static bool IsGap(Utf8JsonReader at) =>
            at.TokenType == JsonTokenType.Null || (at.TokenType == JsonTokenType.String && TableRow.IsGap(at.GetString()));
        while (isList && reader.Read() && IsGap(reader))
        {
        }

        var text = reader.TokenType == JsonTokenType.String ? reader.GetString() : null;
        return DateReading.Of(text).IsDate || (isList && WordText.IsWord(text));
    }

    private DataInput ReadTexts(ref Utf8JsonReader reader, DataOptions rules)
    {
        List<(long Offset, string? Text)> cells = [];
        var column = new DataColumn(row => Place(cells[row - 1].Offset, Subscript(row - 1)), rules) { Title = key };
        while (isList ? reader.Read() && reader.CurrentDepth > 0 : cells is [])
        {
            var text = reader.TokenType is JsonTokenType.String or JsonTokenType.Null
                ? reader.GetString()
                : throw Mistake(reader.TokenStartIndex, Subscript(cells.Count), "it must be a text, as the list's other elements are");
            cells.Add((reader.TokenStartIndex, text));
            DataLimits.CheckNumbers(cells.Count, input.File);
            column.Add(text, cells.Count);
        }

        var values = column.Finish(() => null, () => null);
        gaps.AddRange(cells.Select((cell, i) => (cell.Offset, i, Quoted(cell.Text))).Where((_, i) => double.IsNaN(values[i])));
        CheckGaps(Rule != GapRule.Refuse, _ => true);
        return input.Noting(column.Parser!.Meaning!) with
        {
            Value = isList ? InputValue.Vector(values) : InputValue.Number(values[0]),
            Labels = column.Labels,
        };
    }

    private static string Quoted(string? text) => text is null ? "null" : $"\"{TableRow.Brief(text)}\"";

    private static bool TryRead(string text, out double number) =>
        !double.IsNaN(number = NumberText.Read(text).WithPoint)
        && (double.IsInfinity(number) || double.TryParse(NumberText.Narrow(text), NumberStyles.Float, CultureInfo.InvariantCulture, out _));

    private void AddNumber(ref Utf8JsonReader reader)
    {
        var number = double.NaN;
        var text = reader.TokenType == JsonTokenType.String ? reader.GetString() : null;
        var cause = reader.TokenType switch
        {
            JsonTokenType.Number => reader.TryGetDouble(out number) && double.IsFinite(number) ? null : "the number is too large",
            JsonTokenType.True or JsonTokenType.False or JsonTokenType.Null => null,
            JsonTokenType.String when TryRead(text!, out number) || (TableRow.IsGap(text) && !TableRow.IsDash(text)) => null,
            JsonTokenType.String => $"{Quoted(text)} is not a number",
            JsonTokenType.StartArray => $"a list stands where a number should; {Kinds}",
            _ => $"an object stands where a number should; {Kinds}",
        };
        if (cause is not null)
        {
            throw Mistake(reader.TokenStartIndex, Subscript(numbers.Count), cause);
        }

        if (reader.TokenType is JsonTokenType.True or JsonTokenType.False)
        {
            number = reader.GetBoolean() ? 1 : 0;
        }
        else if (double.IsNaN(number))
        {
            gaps.Add((reader.TokenStartIndex, numbers.Count, Quoted(text)));
        }

        numbers.Add(number);
        DataLimits.CheckNumbers(numbers.Count, input.File);
    }

    /// <summary>The rows of a triangle or of a lower half may leave out their empty ends.</summary>
    private DataInput ToMatrix()
    {
        int[] lengths = [.. rows.Select((row, i) => row.End - StartOf(i))];
        var uneven = Array.FindIndex(lengths, length => length != lengths[0]);
        var width = lengths.Max();
        if ((uneven >= 0 || gaps.Count > 0) && options is not null && (long)rows.Count * width <= 2L * numbers.Count)
        {
            var grid = Grid.Of(rows.Count, width, (row, column) => column < lengths[row] ? numbers[StartOf(row) + column] : double.NaN);
            if ((SquareHalf.Of(grid) ?? SquareHalf.OfRowsFromDiagonal(grid)) is { HasUnitDiagonal: true } half
                && half.Grid.FirstGap(half.Holds) is null)
            {
                return Shaped(half.Mirrored(), half.Description);
            }

            if (AsTriangle(grid) is { } triangle)
            {
                return triangle;
            }
        }

        if (uneven >= 0)
        {
            throw Mistake(rows[uneven].Offset, $"[{uneven + 1}]", $"the row has {lengths[uneven]} numbers, but row 1 has {lengths[0]}");
        }

        CheckGaps(Rule != GapRule.Refuse, _ => true);
        if (options is not null && width > 1 && AreYears([.. rows.Select((_, row) => numbers[StartOf(row)])]))
        {
            options.Warn($"warning: {input.File}, {TableRow.Brief(key)}: its first column looks like years, but is part of the matrix; "
                + $"to leave it out, write {input.Name}[, 2..{width}] in the model");
        }

        return input with { Value = InputValue.Matrix(rows.Count, width, CollectionsMarshal.AsSpan(numbers)) };
    }

    private static bool AreYears(double[] column) => LabelRuns.IsYears(column) || LabelRuns.IsCalendar(column);

    /// <summary>Each row may start with its year.</summary>
    private DataInput? AsTriangle(Grid whole)
    {
        var hasYears = whole.Columns > 1 && AreYears(whole.Column(0));
        var isReversed = hasYears && whole[0, 0] > whole[whole.Rows - 1, 0];
        var grid = hasYears ? whole.WithoutFirstColumn() : whole;
        grid = isReversed ? grid.UpsideDown() : grid;
        if (Staircase.Of(grid) is not { IsCertain: true } shape)
        {
            return null;
        }

        bool IsNeeded(int row, int column) => shape.Holds(isReversed ? grid.Rows - 1 - row : row, hasYears ? column - 1 : column);
        CheckGaps(Rule == GapRule.Keep, position => Locate(position) is var (row, column) && IsNeeded(row, column));
        var years = hasYears ? "; the years in its first column are left out" : "";
        return Shaped(grid, shape.Description + years + (isReversed ? $"; {Staircase.Reversal}" : ""));
    }

    private DataInput Shaped(Grid grid, string description)
    {
        options!.Warn($"note: {input.File}: {TableRow.Brief(key)} is {description}");
        return input.Noting($"it is {description}") with { Value = grid.ToValue(), KeepsGaps = true };
    }

    private void CheckGaps(bool areAllowed, Predicate<int> isNeeded)
    {
        if (!areAllowed && gaps.Find(gap => isNeeded(gap.Position)) is (var offset, var position, { } text))
        {
            Phrase remedy = options switch
            {
                null => "fill it in or remove it",
                _ when isList && Rule == GapRule.Refuse => DataOptions.RemedyForGaps,
                _ => (Phrase)$"fill it in, or give {Phrase.Option("missing", "keep")}",
            };
            throw Mistake(offset, Subscript(position), $"{text} is not a number but a missing value; {remedy}");
        }
    }

    private int StartOf(int row) => row == 0 ? 0 : rows[row - 1].End;

    private (int Row, int Column) Locate(int position)
    {
        // No row compares as equal, so the search gives the place of the first that ends past the position.
        var row = ~rows.BinarySearch(default, Comparer<(long Offset, int End)>.Create((each, _) => each.End > position ? 1 : -1));
        return (row, position - StartOf(row));
    }

    private string Subscript(int position) => (isList, isMatrix, Locate(position)) switch
    {
        (false, _, _) => "",
        (_, false, _) => $"[{position + 1}]",
        (_, _, var (row, column)) => $"[{row + 1}, {column + 1}]",
    };

    private string Place(long offset, string subscript) => $"{place(offset)}, {TableRow.Brief(key)}{subscript}";

    private FileException Mistake(long offset, string subscript, Phrase cause) => new($"{Place(offset, subscript)}: {cause}");
}
