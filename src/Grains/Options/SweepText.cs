using System.Globalization;
using Ulam.Engine.Experiments;
using static Ulam.Grains.Options.Quantities;

namespace Ulam.Grains.Options;

/// <summary>Reads an input's values in a sweep: a list, or a range.</summary>
internal static class SweepText
{
    private static readonly string Form =
        $"NAME=1,2,3, NAME=1..5 or NAME=FIRST..LAST:POINTS, as in 0..1:11, with {ReductionOptions.MaxSweepPoints} values at most";

    public static OptionType<SweptInput> Type { get; } = new(Form, Parse, axis => axis is { Input: not null, Values: not null });

    private static SweptInput Parse(string text)
    {
        var (name, list) = OptionTypes.Pair(Form).Read(text);
        var values = ParseValues(list);
        return values is not null && values.All(double.IsFinite)
            ? new SweptInput { Input = name, Values = values }
            : throw new FormatException(Form);
    }

    private static double[]? ParseValues(string text) => text.Replace("_", "").Split("..") switch
    {
        [var list] => Array.ConvertAll(list.Split(','), NumberOrPercentage),
        [var first, var rest] => rest.Split(':') switch
        {
            [var last] => Spread(Number(first), Number(last), Number(last) - Number(first) + 1),
            [var last, var count] => Spread(NumberOrPercentage(first), NumberOrPercentage(last), Number(count)),
            _ => null,
        },
        _ => null,
    };

    private static double[]? Spread(double first, double last, double count)
    {
        // Rounded to 15 digits, so that the fourth of 0..1:11 is the 0.3 that --set would give.
        double At(int k) => Number((((first * (count - 1 - k)) + (last * k)) / (count - 1)).ToString("G15", CultureInfo.InvariantCulture));
        var isValid = count is >= 2 and <= ReductionOptions.MaxSweepPoints && double.IsInteger(count);
        return isValid ? [.. Enumerable.Range(0, (int)count).Select(At)] : null;
    }
}
