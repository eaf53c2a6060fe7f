using Ulam.Numerics.Formulas;
using Ulam.Numerics.SpecialFunctions;
using static Ulam.Numerics.Formulas.Notation;

namespace Ulam.Numerics.Distributions;

/// <summary>
/// The log probability of the table [[a, b], [c, d]] among those with its sums of rows and columns, for any cells from 0 up. It is in the
/// <see cref="SaddlePoint"/> form, which keeps its digits for huge cells. The two methods are one calculation, as numbers and as a formula.
/// </summary>
internal static class FourfoldTable
{
    /// <summary>An expected value closer than this to its cell has lost the gap between them by rounding.</summary>
    private const double LeastRelativeGap = 1e-9;

    public static double LogProbability(double a, double b, double c, double d)
    {
        static double Rest(double count) => SaddlePoint.LogFactorialRest(count);
        static double Cell(double count, double mean, double gap) => Rest(count) + (Math.Abs(gap) < LeastRelativeGap * count
            ? gap / count * gap * (0.5 + (gap / count / 3))
            : SaddlePoint.Deviance(count, Math.Max(mean, double.Epsilon)));
        double top = a + b, bottom = c + d, total = Math.Max(top + bottom, double.Epsilon), left = (a + c) / total, right = (b + d) / total;
        var gap = (a * (d / total)) - (b * (c / total));
        return Rest(top) + Rest(bottom) + Rest(a + c) + Rest(b + d) - Rest(total)
            - Cell(a, top * left, gap) - Cell(b, top * right, -gap) - Cell(c, bottom * left, -gap) - Cell(d, bottom * right, gap);
    }

    /// <summary>The sums of the rows are given too, since they are the same for a whole array of tables.</summary>
    public static Formula LogProbability(Formula a, Formula b, Formula c, Formula d, Formula top, Formula bottom)
    {
        static Formula Cell(Formula count, Formula mean, Formula gap) => LogFactorialRest(count) + Choose(
            Abs(gap) < LeastRelativeGap * count,
            gap / count * gap * (0.5 + (gap / count / 3)),
            Deviance(count, Max(mean, double.Epsilon)));
        Formula total = Max(top + bottom, double.Epsilon), left = (a + c) / total, right = (b + d) / total;
        var gap = (a * (d / total)) - (b * (c / total));
        return LogFactorialRest(top) + LogFactorialRest(bottom) - LogFactorialRest(total)
            + LogFactorialRest(a + c) + LogFactorialRest(b + d)
            - Cell(a, top * left, gap) - Cell(b, top * right, -gap) - Cell(c, bottom * left, -gap) - Cell(d, bottom * right, gap);
    }
}
