using System.Globalization;

namespace Ulam.Formats.Text;

/// <summary>Numbers for people to read.</summary>
internal static class Digits
{
    private const int MaxDigits = 16;

    /// <summary>The standard error or, for an output with no events, what stands in for it: half its interval.</summary>
    public static double ErrorOf(OutputResult output) =>
        output.StandardError > 0 ? output.StandardError : (output.Upper - output.Lower) / 2;

    public static string Error(double error) => Supported(error, error);

    public static string Interval(double lower, double upper, double error) =>
        double.IsNaN(lower) ? "-" : $"[{Supported(lower, error)}, {Supported(upper, error)}]";

    /// <summary>The value, down to the second significant digit of its error. One without an error is shown whole.</summary>
    public static string Supported(double value, double error)
    {
        if (!double.IsFinite(value) || value == 0 || !(error > 0 && double.IsFinite(error)))
        {
            return double.IsNaN(value) ? "-" : Tidy(value.ToString("G15", CultureInfo.InvariantCulture));
        }

        var lastPlace = Magnitude(error, 2) - 1;
        var digits = Math.Clamp(Magnitude(value, MaxDigits) - lastPlace + 1, 0, MaxDigits);
        var firstPlace = Magnitude(value, Math.Max(digits, 1));
        if (Math.Max(firstPlace, lastPlace + 1) is < -5 or >= MaxDigits - 1 || lastPlace > 5)
        {
            var format = $"e{Math.Clamp(firstPlace - lastPlace, 0, MaxDigits - 1)}";
            return digits == 0 ? "0" : Tidy(value.ToString(format, CultureInfo.InvariantCulture));
        }

        var decimals = Math.Min(-lastPlace, MaxDigits - 1 - firstPlace);
        var unit = Math.Pow(10, Math.Max(lastPlace, 0));
        var rounded = lastPlace > 0 ? Math.Round(value / unit) * unit : value;
        var text = rounded.ToString($"F{Math.Max(decimals, 0)}", CultureInfo.InvariantCulture);
        return text.AsSpan().ContainsAnyInRange('1', '9') ? text : text.TrimStart('-');
    }

    /// <summary>The error to show quantiles by, so that those of a count get no zeros past their last digit.</summary>
    public static double ErrorOnLattice(double error, params double[] values)
    {
        bool HaveDecimals(int count) => values.Where(double.IsFinite).All(x => Math.Abs(Math.Round(x, count) - x) <= 1e-14 * Math.Abs(x));
        var decimals = Enumerable.Range(0, 10).FirstOrDefault(HaveDecimals, -1);
        return decimals < 0 || !(error > 0) ? error : Math.Max(error, Math.Pow(10, 1 - decimals));
    }

    /// <summary>As "1 chain" or "5,000 steps".</summary>
    public static string Counted(long count, string noun) => count == 1 ? $"1 {noun}" : $"{count:N0} {noun}s";

    /// <summary>A probability, as 95%.</summary>
    public static string Level(double probability) => $"{100 * probability:G10}%";

    /// <summary>The shortest text that the language reads back to the same bits.</summary>
    public static string Exact(double value) => Tidy(value.ToString("R", CultureInfo.InvariantCulture));

    /// <summary>Three digits and a metric prefix, as 21.3M.</summary>
    public static string Rounded(double value)
    {
        const string Prefixes = " kMGTP";
        var thousands = value < 1 ? 0 : Math.Min(Magnitude(value, 3) / 3, Prefixes.Length - 1);
        return $"{value / Math.Pow(1000, thousands):G3}{Prefixes[thousands]}".TrimEnd();
    }

    public static string Duration(TimeSpan time) => time.TotalSeconds switch
    {
        < 1 => $"{time.TotalSeconds:0.###} s",
        < 60 => $"{time.TotalSeconds:0.#} s",
        < 3_600 => $"{time.Minutes} min {time.Seconds} s",
        < 86_400 => $"{time.Hours} h {time.Minutes} min",
        _ => $"{time.Days:N0} d {time.Hours} h",
    };

    /// <summary>The power of ten of the leading digit, once the value is rounded to that many digits.</summary>
    private static int Magnitude(double value, int digits)
    {
        var text = value.ToString($"e{digits - 1}", CultureInfo.InvariantCulture);
        return int.Parse(text.AsSpan(text.IndexOf('e', StringComparison.Ordinal) + 1), CultureInfo.InvariantCulture);
    }

    private static string Tidy(string number) => number.Split('e', 'E') is [var mantissa, var exponent]
        ? $"{mantissa}e{int.Parse(exponent, CultureInfo.InvariantCulture)}"
        : number.Replace("Infinity", "inf", StringComparison.Ordinal);
}
