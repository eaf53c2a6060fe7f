using Ulam.Formats.Data.Cells;
using Ulam.Language.Diagnostics;

namespace Ulam.Formats.Data.Columns;

internal sealed class NumberParser(Func<int, string> place, DecimalMark? given)
    : TwoWayParser<DecimalMark>(place, DecimalMark.Point, DecimalMark.Comma, given)
{
    protected override string Noun => "number";

    protected override (double First, double Second) Read(object? cell, int row)
    {
        var (withPoint, withComma) = Reading.Of(cell);
        return (withPoint, withComma);
    }

    protected override string WhyMisfit(object? cell) => cell switch
    {
        _ when DateReading.Of(cell).IsDate => "the cell is a date, but the cells above it are numbers",
        string text when text.Split('-', '/', '.').Length == 3 => $"'{TableRow.Brief(cell)}' is not a number or a valid date",
        _ => $"'{TableRow.Brief(cell)}' is not a number",
    };

    protected override Phrase Option(DecimalMark way) => $"{Phrase.Option("decimal", Word(way))}";

    protected override string Describe(DecimalMark way) => $"a decimal {Word(way)}";

    protected override string Spell(double value) => $"{value}";

    private static string Word(DecimalMark mark) => mark == DecimalMark.Point ? "point" : "comma";
}
