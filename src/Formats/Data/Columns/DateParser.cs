using Ulam.Formats.Data.Cells;
using Ulam.Language.Diagnostics;

namespace Ulam.Formats.Data.Columns;

internal sealed class DateParser(Func<int, string> place, DataOptions options)
    : TwoWayParser<DateOrder>(place, DateOrder.DayFirst, DateOrder.MonthFirst, options.Dates)
{
    private bool hasWarned;

    public override string Meaning => "dates, as days since 1970-01-01";

    protected override string Noun => "date";

    protected override (double First, double Second) Read(object? cell, int row)
    {
        var reading = DateReading.Of(cell);
        if (reading is { IsDate: true, HasShortYear: true } && !hasWarned)
        {
            hasWarned = true;
            options.Warn($"warning: {Place(row)}: in dates such as '{TableRow.Brief(cell)}', the last two digits are read as a year "
                + $"from {DateText.FirstShortYear} to {DateText.FirstShortYear + 99}; for any other, write four digits");
        }

        return (reading.DayFirst, reading.MonthFirst);
    }

    protected override string WhyMisfit(object? cell) => $"'{TableRow.Brief(cell)}' is not a date, but the cells above it are";

    protected override Phrase Option(DateOrder way) => $"{Phrase.Option("dates", way == DateOrder.DayFirst ? "dmy" : "mdy")}";

    protected override string Describe(DateOrder way) => way == DateOrder.DayFirst ? "the day first" : "the month first";

    protected override string Spell(double value) => DateText.Spell(value);
}
