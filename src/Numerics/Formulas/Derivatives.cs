using System.Runtime.CompilerServices;
using Ulam.Numerics.Elementary;
using Ulam.Numerics.Functions;
using Ulam.Numerics.Simd;
using static Ulam.Numerics.Formulas.Formula;
using static Ulam.Numerics.Formulas.Notation;

namespace Ulam.Numerics.Formulas;

/// <summary>The partial derivatives of the element functions.</summary>
internal static class Derivatives
{
    private static readonly ElementFunction DigammaFunction = new VectorFunction<DigammaOperation>(1, cost: 60);

    private static readonly ElementFunction LogRatioFunction = new VectorFunction<LogRatioOperation>(2, cost: 30);

    /// <summary>x * y + z, where 0 times anything is 0: the side that a choice drops may have no derivative at all.</summary>
    public static ElementFunction Chain { get; } = new VectorFunction<ChainOperation>(3, cost: 2);

    /// <summary>From the argument's number, the arguments and the result.</summary>
    private static Dictionary<ElementFunction, Func<int, Formula[], Formula, Formula>> Rules { get; } = new()
    {
        [Arithmetic.Copy] = (_, _, _) => 1,
        [Arithmetic.Negate] = (_, _, _) => -1,
        [Arithmetic.Add] = (_, _, _) => 1,
        [Arithmetic.Subtract] = (i, _, _) => i == 0 ? 1 : -1,
        [Arithmetic.Multiply] = (i, x, _) => x[1 - i],
        [Arithmetic.MultiplyAdd] = (i, x, _) => i == 2 ? 1 : x[1 - i],
        [Chain] = (i, x, _) => i == 2 ? 1 : x[1 - i],
        [Arithmetic.Divide] = (i, x, y) => i == 0 ? Reciprocal(x[1]) : -1 * (y * Reciprocal(x[1])),
        [Arithmetic.Reciprocal] = (_, _, y) => -1 * Square(y),
        [Arithmetic.Modulo] = (i, x, _) => i == 0 ? 1 : -Floor(x[0] / x[1]),
        [Arithmetic.Square] = (_, x, _) => 2 * x[0],
        [Arithmetic.Cube] = (_, x, _) => 3 * Square(x[0]),
        [Arithmetic.Sqrt] = (_, _, y) => 0.5 * Reciprocal(y),
        [Arithmetic.Abs] = (_, x, _) => Apply(Arithmetic.Sign, x[0]),
        [Arithmetic.Min] = (i, x, _) => i == 0 ? x[0] <= x[1] : x[1] < x[0],
        [Arithmetic.Max] = (i, x, _) => i == 0 ? x[0] >= x[1] : x[1] > x[0],
        [Arithmetic.Clamp] = (i, x, _) => i switch
        {
            0 => (x[0] <= x[2]) & (x[0] >= x[1]),
            1 => (x[1] <= x[2]) & (x[1] > x[0]),
            _ => Max(x[0], x[1]) > x[2],
        },
        [Logic.Choose] = (i, x, _) => i switch { 0 => 0, 1 => Apply(Logic.NotEqual, x[0], 0), _ => !x[0] },
        [Transcendental.Exp] = (_, _, y) => y,
        [Transcendental.Expm1] = (_, x, _) => Exp(x[0]),
        [Transcendental.Log] = (_, x, _) => Reciprocal(x[0]),
        [Transcendental.Log1p] = (_, x, _) => Reciprocal(1 + x[0]),
        [Transcendental.Pow] = (i, x, y) => i == 0 ? Times(x[1], Apply(Transcendental.Pow, x[0], x[1] - 1)) : Times(y, Log(x[0])),
        [Transcendental.Sin] = (_, x, _) => Cos(x[0]),
        [Transcendental.Cos] = (_, x, _) => -1 * Sin(x[0]),
        [Transcendental.Tan] = (_, _, y) => 1 + Square(y),
        [Transcendental.Asin] = (_, x, _) => Reciprocal(Sqrt(1 - Square(x[0]))),
        [Transcendental.Acos] = (_, x, _) => -1 * Reciprocal(Sqrt(1 - Square(x[0]))),
        [Transcendental.Atan] = (_, x, _) => Reciprocal(1 + Square(x[0])),
        [Transcendental.Atan2] = (i, x, _) => (i == 0 ? x[1] : -x[0]) / (Square(x[0]) + Square(x[1])),
        [Transcendental.Tanh] = (_, _, y) => 1 - Square(y),
        [Transcendental.LogGamma] = (_, x, _) => Digamma(x[0]),
        [Transcendental.LogChoose] = (i, x, _) => (i == 0 ? 1 : -1) * (Digamma(x[i] + 1) - Digamma(x[0] - x[1] + 1)),
        [Transcendental.Logit] = (_, x, _) => Reciprocal(x[0] * (1 - x[0])),
        [Transcendental.InverseLogit] = (_, _, y) => y * (1 - y),
        [InverseNormalFunction.Instance] = (_, _, y) => Exp(-NormalLogDensity(y)),
        [Special.Log1pExp] = (_, x, _) => InverseLogit(x[0]),
        [Special.Log1mExp] = (_, x, _) => -1 * Reciprocal(Expm1(-x[0])),
        [Special.Log1pSquare] = (_, x, _) => 2 * Reciprocal(x[0] + Reciprocal(x[0])),

        // These three are tiny for a huge count, which then multiplies them, so none may be a difference of large numbers.
        [Special.Deviance] = (i, x, _) => i == 0 ? Apply(LogRatioFunction, x) : Times(x[1] - x[0], Reciprocal(x[1])),
        [Special.LogFactorialRest] = (_, x, _) =>
            Choose(x[0] > 1e4, Reciprocal(x[0]) * (0.5 - (Reciprocal(x[0]) / 12)), Digamma(x[0] + 1) - Log(x[0])),
        [Special.NormalCdf] = (_, x, _) => Exp(NormalLogDensity(x[0])),
        [Special.NormalLogCdf] = (_, x, y) => Exp(NormalLogDensity(x[0]) - y),
        [Special.InverseNormalOfLog] = (_, x, y) => Exp(x[0] - NormalLogDensity(y)),
        [Special.GammaLogOdds] = (i, x, y) =>
            i == 0 ? OfLogOdds(Weighted(x[1] - 1, Log(x[0])) - x[0] - LogGamma(x[1]), y) : ByDifferences(Special.GammaLogOdds, i, x),

        // The second argument is 1 less the first, which takes the whole derivative.
        [Special.BetaLogOdds] = (i, x, y) =>
            i switch { 0 => OfLogOdds(BetaLogDensity(x), y), 1 => 0, _ => ByDifferences(Special.BetaLogOdds, i, x) },
    };

    public static Formula Of(ElementFunction function, int argument, Formula[] arguments, Formula result) => function switch
    {
        IDifferentiable own => own.Derivative(argument, arguments, result),
        _ when Rules.TryGetValue(function, out var rule) => rule(argument, arguments, result),
        _ => ByDifferences(function, argument, arguments),
    };

    /// <summary>A central difference. Its error of about 1e-10 does not bias a sampler, which accepts by the density itself.</summary>
    private static Formula ByDifferences(ElementFunction function, int argument, Formula[] arguments)
    {
        var x = arguments[argument];
        var step = Maths.DifferenceStep * Choose(x, Abs(x), 1);
        Formula At(Formula point) => Apply(function, [.. arguments[..argument], point, .. arguments[(argument + 1)..]]);
        return (At(x + step) - At(x - step)) / (2 * step);
    }

    /// <summary>The density over the product of the two tails.</summary>
    private static Formula OfLogOdds(Formula logDensity, Formula logOdds) => Exp(logDensity + Log1pExp(logOdds) + Log1pExp(-logOdds));

    private static Formula BetaLogDensity(Formula[] x) =>
        Weighted(x[2] - 1, Log(x[0])) + Weighted(x[3] - 1, Log(x[1])) + LogGamma(x[2] + x[3]) - LogGamma(x[2]) - LogGamma(x[3]);

    private static Formula Reciprocal(Formula x) => Apply(Arithmetic.Reciprocal, x);

    private static Formula Digamma(Formula x) => Apply(DigammaFunction, x);

    private static Formula Times(Formula a, Formula b) => Apply(Chain, a, b, 0);

    private static Formula NormalLogDensity(Formula z) => (-0.5 * Square(z)) - HalfLogTwoPi;

    private struct ChainOperation : IVectorOperation
    {
        [MethodImpl(Jit.Inline)]
        public static V Apply<V>(V x, V y, V z) where V : struct, ILanes<V> => ((x * y) & ~(V.Equal(x, 0) | V.Equal(y, 0))) + z;
    }

    /// <summary>log(x / y), which keeps its digits where the two are close.</summary>
    private struct LogRatioOperation : IVectorOperation
    {
        [MethodImpl(Jit.Apart)]
        public static V Apply<V>(V x, V y, V z) where V : struct, ILanes<V>
        {
            V gap = (x - y) / y, isModerate = (gap > -0.999) & (gap < 1e300), moderate = Logarithm.Log1p(gap);
            return Lanes.All(isModerate) ? moderate : V.Select(isModerate, moderate, Logarithm.Log(x) - Logarithm.Log(y));
        }
    }

    /// <summary>
    /// Ten steps of the recurrence, in pairs, lead to where the asymptotic series is good to 1e-15 (DLMF 5.5.2, 5.5.4, 5.11.2).
    /// </summary>
    private struct DigammaOperation : IVectorOperation
    {
        private static ReadOnlySpan<double> Series => [-691.0 / 32760, 1.0 / 132, -1.0 / 240, 1.0 / 252, -1.0 / 120, 1.0 / 12];

        [MethodImpl(Jit.Apart)]
        public static V Apply<V>(V x, V y, V z) where V : struct, ILanes<V>
        {
            V isNegative = x < 0, t = V.Select(isNegative, 1 - x, x), sum = 0;
            for (var pair = 0; pair < 5; pair++, t += 2)
            {
                sum += (t + t + 1) / (t * (t + 1));
            }

            var inverse = 1 / t;
            var square = inverse * inverse;
            var result = Logarithm.Log(t) - (inverse * 0.5) - (square * Polynomial.Evaluate(square, Series)) - sum;
            return Lanes.Any(isNegative) ? result - (isNegative & (Math.PI / Trigonometry.Tan((x - V.Floor(x)) * Math.PI))) : result;
        }
    }
}
