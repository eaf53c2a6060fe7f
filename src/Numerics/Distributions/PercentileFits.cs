using Ulam.Numerics.Elementary;
using Ulam.Numerics.Formulas;
using Ulam.Numerics.Functions;
using Ulam.Numerics.SpecialFunctions;
using static Ulam.Numerics.Formulas.Notation;

namespace Ulam.Numerics.Distributions;

/// <summary>Finds the arguments that give a law two percentiles. A search checks its result, and gives NaN where there is none.</summary>
internal static class PercentileFits
{
    /// <summary>By how much a search may miss, in a logarithm. One that has an answer comes far closer, unless rounding hides it.</summary>
    private const double Tolerance = 1e-6;

    /// <summary>Keeps a shape within the range of doubles.</summary>
    private const double LargestLogShape = 690;

    /// <summary>For a family of positive numbers whose arguments are a shape and a scale.</summary>
    public static PercentileForm ShapeThenScale(UnivariateDistribution family) => new(Domain.Positive, (low, high, _) =>
    {
        var (logShape, scale) = ShapeAndScale(low, high, (p, log) => family.Quantile(p, [Exp(log), 1]));
        return [Exp(logShape), scale];
    });

    /// <summary>For a family with the arguments power and scale, where Z = power log(X / scale) has this quantile function.</summary>
    public static PercentileForm PowerThenScale(Func<Tails, Formula> standard) => new(Domain.Positive, (low, high, _) =>
    {
        var (logScale, spread) = OfLogarithm(low, high, standard);
        return [1 / spread, Exp(logScale)];
    });

    /// <summary>For a family whose arguments are a location, a scale and a shape, which must still be given.</summary>
    public static PercentileForm GivenShape(UnivariateDistribution family) => new(Domain.Finite, (low, high, given) =>
    {
        var (location, scale) = LocationAndScale(low, high, p => family.Quantile(p, [0, 1, given[0]]));
        return [location, scale, given[0]];
    })
    {
        Others = [family.Signatures[0].Parameters[2]],
    };

    /// <summary>For X = location + scale Z, given the quantile function of Z.</summary>
    public static (Formula Location, Formula Scale) LocationAndScale(Percentile low, Percentile high, Func<Tails, Formula> standard) =>
        Line(low.Value, high.Value - low.Value, standard(low.Tails), standard(high.Tails));

    /// <summary>For log X = location + scale Z.</summary>
    public static (Formula Location, Formula Scale) OfLogarithm(Percentile low, Percentile high, Func<Tails, Formula> standard) =>
        Line(Log(low.Value), LogRatio(high.Value, low.Value), standard(low.Tails), standard(high.Tails));

    /// <summary>For X = scale Z, given the quantile function of Z at the log of a shape. Z must grow narrower with the shape.</summary>
    public static (Formula LogShape, Formula Scale) ShapeAndScale(Percentile low, Percentile high, Func<Tails, Formula, Formula> standard)
    {
        var (logShape, logLow) = Shape(low, high, LogRatio, standard, Log);
        return (logShape, Exp(Log(low.Value) - logLow));
    }

    /// <summary>The same for X = location + Z.</summary>
    public static (Formula LogShape, Formula Location) ShapeAndLocation(
        Percentile low, Percentile high, Func<Tails, Formula, Formula> standard)
    {
        var (logShape, standardLow) = Shape(low, high, (upper, lower) => upper - lower, standard, z => z);
        return (logShape, low.Value - standardLow);
    }

    /// <summary>For two shapes: one search moves the law to the lower percentile, and one around it narrows it to the higher.</summary>
    /// <param name="low">The lower percentile.</param>
    /// <param name="high">The higher one.</param>
    /// <param name="logOdds">Of x, a narrowness and a shift. It rises with the shift.</param>
    /// <param name="guessShift">From the lower value and a narrowness.</param>
    /// <param name="limit">The largest size of either number.</param>
    public static (Formula Narrowness, Formula Shift) TwoShapes(
        Percentile low,
        Percentile high,
        Func<double, double, double, double> logOdds,
        Func<double, double, double> guessShift,
        double limit = LargestLogShape)
    {
        double lowTarget = low.Tails.LogOdds.Number!.Value, highTarget = high.Tails.LogOdds.Number!.Value;
        double Shift(double x, double narrowness) =>
            Root(shift => logOdds(x, narrowness, shift), lowTarget, guessShift(x, narrowness), limit);
        double Narrowness(double lower, double upper)
        {
            var found = Root(narrowness => logOdds(upper, narrowness, Shift(lower, narrowness)), highTarget, 1, limit);
            var shift = Shift(lower, found);
            var miss = Math.Abs(logOdds(lower, found, shift) - lowTarget) + Math.Abs(logOdds(upper, found, shift) - highTarget);
            return miss < Tolerance ? found : double.NaN;
        }

        var first = Formula.Apply(new ScalarFunction(2, v => Narrowness(v[0], v[1]), cost: 500_000), low.Value, high.Value);
        return (first, Formula.Apply(new ScalarFunction(2, v => Shift(v[0], v[1]), cost: 50_000), low.Value, first));
    }

    private static (Formula Location, Formula Scale) Line(Formula start, Formula gap, Formula standardLow, Formula standardHigh)
    {
        var scale = gap / (standardHigh - standardLow);
        return (start - (scale * standardLow), scale);
    }

    /// <summary>The log of the shape at which Z has the gap of the percentiles, and a function of its lower percentile there.</summary>
    private static (Formula LogShape, Formula OfLow) Shape(
        Percentile low,
        Percentile high,
        Func<Formula, Formula, Formula> gap,
        Func<Tails, Formula, Formula> standard,
        Func<Formula, Formula> ofLow)
    {
        var logNormalGap = Maths.Log((high.Tails.NormalScore - low.Tails.NormalScore).Number!.Value);
        double Narrowness(double logShape) => -Maths.Log(gap(standard(high.Tails, logShape), standard(low.Tails, logShape)).Number!.Value);
        double LogShape(double logGap)
        {
            // A narrow law is close to a normal one whose variance is 1 / shape.
            var found = Root(Narrowness, -logGap, Math.Max(2 * (logNormalGap - logGap), 0), LargestLogShape);
            return Math.Abs(Narrowness(found) + logGap) < Tolerance ? found : double.NaN;
        }

        // Both results depend on the gap alone, so values that vary can read them from tables.
        var wanted = Log(gap(high.Value, low.Value));
        Formula AtWanted(Func<double, double> function) =>
            wanted.Number is { } known ? function(known) : Formula.Apply(new ChebyshevTable(function), wanted);
        return (AtWanted(LogShape), AtWanted(logGap => ofLow(standard(low.Tails, LogShape(logGap))).Number!.Value));
    }

    /// <summary>Where a rising function reaches the target, or else the limit on that side.</summary>
    private static double Root(Func<double, double> rising, double target, double guess, double limit) => Math.Clamp(
        Inversion.OfReal(x => Math.Abs(x) > limit ? x * Infinity : rising(x), target, Math.Clamp(guess, -limit, limit), 1), -limit, limit);
}
