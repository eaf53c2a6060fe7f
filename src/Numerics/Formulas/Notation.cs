using Ulam.Numerics.Arrays;
using Ulam.Numerics.Functions;
using static Ulam.Numerics.Formulas.Formula;

namespace Ulam.Numerics.Formulas;

/// <summary>The functions that formulas are written with.</summary>
internal static class Notation
{
    public const double Infinity = double.PositiveInfinity;
    public const double LogTwo = 0.6931471805599453;
    public const double LogPi = 1.1447298858494002;
    public const double HalfLogTwoPi = Elementary.GammaFunction.HalfLogTwoPi;

    /// <summary>Unless the condition is known both sides are computed, so the other one may be NaN but must not fail.</summary>
    public static Formula Choose(Formula condition, Formula whenTrue, Formula whenFalse) => condition.Number switch
    {
        null => Apply(Logic.Choose, condition, whenTrue, whenFalse),
        0 => whenFalse,
        _ => whenTrue,
    };

    public static Formula Equal(Formula a, Formula b) => Apply(Logic.Equal, a, b);

    public static Formula Min(Formula a, Formula b) => Combine(Arithmetic.Min, a, b, neutral: Infinity);

    public static Formula Max(Formula a, Formula b) => Combine(Arithmetic.Max, a, b, neutral: -Infinity);

    public static Formula Clamp(Formula x, Formula lower, Formula upper) => Min(Max(x, lower), upper);

    public static Formula Abs(Formula x) => Apply(Arithmetic.Abs, x);

    public static Formula Floor(Formula x) => Apply(Arithmetic.Floor, x);

    public static Formula Ceiling(Formula x) => Apply(Arithmetic.Ceiling, x);

    public static Formula Square(Formula x) => Apply(Arithmetic.Square, x);

    public static Formula Sqrt(Formula x) => Apply(Arithmetic.Sqrt, x);

    public static Formula Exp(Formula x) => Apply(Transcendental.Exp, x);

    public static Formula Expm1(Formula x) => Apply(Transcendental.Expm1, x);

    public static Formula Log(Formula x) => Apply(Transcendental.Log, x);

    public static Formula Log1p(Formula x) => Apply(Transcendental.Log1p, x);

    public static Formula Sin(Formula x) => Apply(Transcendental.Sin, x);

    public static Formula Cos(Formula x) => Apply(Transcendental.Cos, x);

    public static Formula LogGamma(Formula x) => Apply(Transcendental.LogGamma, x);

    public static Formula InverseLogit(Formula x) => Apply(Transcendental.InverseLogit, x);

    public static Formula Log1pExp(Formula x) => Apply(Special.Log1pExp, x);

    public static Formula Log1mExp(Formula x) => Apply(Special.Log1mExp, x);

    public static Formula Deviance(Formula count, Formula mean) => Apply(Special.Deviance, count, mean);

    public static Formula LogFactorialRest(Formula count) => Apply(Special.LogFactorialRest, count);

    /// <summary>A product that is 0 where the weight is, even if the other factor is infinite.</summary>
    public static Formula Weighted(Formula weight, Formula x) => Choose(Equal(weight, 0), 0, weight * x);

    /// <summary>log(e^a + e^b).</summary>
    public static Formula LogAddExp(Formula a, Formula b) => Choose(Equal(a, -Infinity), b, Max(a, b) + Log1pExp(-Abs(a - b)));

    /// <summary>log(e^a - e^b), and -inf unless a is above b.</summary>
    public static Formula LogSubtractExp(Formula a, Formula b) =>
        Choose(Equal(b, -Infinity), a, Choose(a <= b, -Infinity, a + Log1mExp(b - a)));

    /// <summary>log(a / b), which keeps its digits where the two are close, and is finite where the ratio is not.</summary>
    public static Formula LogRatio(Formula a, Formula b) => Choose(Abs(a - b) < b / 2, Log1p((a - b) / b), Log(a) - Log(b));

    /// <summary>log(1 + x²), also where the square overflows.</summary>
    public static Formula Log1pSquare(Formula x) => Formula.Apply(Special.Log1pSquare, x);

    /// <summary>A vector's element at any position: one that is not valid, NaN included, is taken to the nearest that is.</summary>
    public static Formula At(Formula vector, Formula position) =>
        new Selection(vector, Choose(position > 1, Min(Floor(position), vector.Shape.Size), 1));

    public static Formula Sum(Formula array) => new ArrayApplication(Reductions.Sum, array);

    public static Formula SumOfSquares(Formula vector) => new ArrayApplication(Reductions.Dot, vector, vector);

    public static Formula Greatest(Formula array) => new ArrayApplication(Reductions.Max, array);

    /// <summary>Whether a condition holds in every element.</summary>
    public static Formula All(Formula condition) => new ArrayApplication(Reductions.Min, condition);
}
