using Ulam.Language.Naming;
using Ulam.Language.Semantics;
using Ulam.Language.Syntax;
using Ulam.Numerics.Arrays;
using Ulam.Numerics.Formulas;
using Ulam.Numerics.Functions;
using static Ulam.Language.Binding.DerivedFunctions;

namespace Ulam.Language.Binding;

/// <summary>The constants, operators and functions that every model has.</summary>
internal static class Builtins
{
    public static Dictionary<string, double> Constants { get; } = new()
    {
        ["pi"] = Math.PI,
        ["inf"] = double.PositiveInfinity,
        ["true"] = 1,
        ["false"] = 0,
    };

    public static Dictionary<string, ElementFunction> Operators { get; } = new()
    {
        ["+"] = Arithmetic.Add,
        ["-"] = Arithmetic.Subtract,
        ["*"] = Arithmetic.Multiply,
        ["/"] = Arithmetic.Divide,
        ["%"] = Arithmetic.Modulo,
        ["<"] = Logic.Less,
        ["<="] = Logic.LessOrEqual,
        ["=="] = Logic.Equal,
        ["!="] = Logic.NotEqual,
        ["and"] = Logic.And,
        ["or"] = Logic.Or,
    };

    public static Dictionary<string, Builtin> Functions { get; } = new()
    {
        ["abs"] = Elementwise(Arithmetic.Abs),
        ["sign"] = Elementwise(Arithmetic.Sign),
        ["floor"] = Elementwise(Arithmetic.Floor),
        ["ceil"] = Elementwise(Arithmetic.Ceiling),
        ["round"] = OneOrTwo(Elementwise(Arithmetic.Round), Derived(2, x => RoundTo(x[0], x[1]))),
        ["sqrt"] = Elementwise(Arithmetic.Sqrt),
        ["clamp"] = Elementwise(Arithmetic.Clamp),
        ["is_missing"] = Derived(1, x => Formula.Apply(Logic.NotEqual, x[0], x[0])),
        ["exp"] = Elementwise(Transcendental.Exp),
        ["expm1"] = Elementwise(Transcendental.Expm1),
        ["log"] = OneOrTwo(Elementwise(Transcendental.Log), Derived(2, x => Logarithm(x[0], x[1]))),
        ["log10"] = Derived(1, x => Logarithm(x[0], 10)),
        ["log1p"] = Elementwise(Transcendental.Log1p),
        ["sin"] = Elementwise(Transcendental.Sin),
        ["cos"] = Elementwise(Transcendental.Cos),
        ["tan"] = Elementwise(Transcendental.Tan),
        ["asin"] = Elementwise(Transcendental.Asin),
        ["acos"] = Elementwise(Transcendental.Acos),
        ["atan"] = Elementwise(Transcendental.Atan),
        ["atan2"] = Elementwise(Transcendental.Atan2),
        ["sinh"] = Derived(1, x => Sinh(x[0])),
        ["cosh"] = Derived(1, x => Cosh(x[0])),
        ["tanh"] = Elementwise(Transcendental.Tanh),
        ["lgamma"] = Elementwise(Transcendental.LogGamma),
        ["log_choose"] = Elementwise(Transcendental.LogChoose),
        ["logit"] = Elementwise(Transcendental.Logit),
        ["inv_logit"] = Elementwise(Transcendental.InverseLogit),
        ["min"] = Extreme(Reductions.Min, Arithmetic.Min),
        ["max"] = Extreme(Reductions.Max, Arithmetic.Max),
        ["sum"] = OfArrays(Reductions.Sum),
        ["product"] = OfArrays(Reductions.Product),
        ["mean"] = OfArrays(Reductions.Mean),
        ["variance"] = OfArrays(Reductions.Variance),
        ["argmin"] = OfArrays(Reductions.ArgMin),
        ["argmax"] = OfArrays(Reductions.ArgMax),
        ["log_sum_exp"] = OfArrays(Reductions.LogSumExp),
        ["dot"] = OfArrays(Reductions.Dot),
        ["correlation"] = OfArrays(Reductions.Correlation),
        ["cumsum"] = OfArrays(new CumulativeSum()),
        ["cumprod"] = OfArrays(new CumulativeProduct()),
        ["cummax"] = OfArrays(new CumulativeExtreme(isGreatest: true)),
        ["cummin"] = OfArrays(new CumulativeExtreme(isGreatest: false)),
        ["sort"] = OfArrays(new Sort()),
        ["order"] = DerivedOfVector(Order),
        ["rank"] = DerivedOfVector(Ranks),
        ["matmul"] = OfArrays(new MatrixProduct()),
        ["cholesky"] = new(1, 1, (binder, call) => binder.Arrays.Factorise(call, new Cholesky(), "symmetric and positive definite")),
        ["nearest_correlation"] = new(1, 1, NearestCorrelation),
        ["solve"] = new(2, 2, (binder, call) => binder.Arrays.Factorise(call, new LinearSolve(), "finite and not singular")),
        ["sd"] = new(
            1, 1, (binder, call) => binder.Emitter.Map(call.Span, Arithmetic.Sqrt, binder.Arrays.Apply(call, Reductions.Variance))),
        ["any"] = new(
            1, 1, (binder, call) => binder.Emitter.Map(call.Span, Logic.Less, new Constant(0), binder.Arrays.Count(call, Logic.NotEqual))),
        ["all"] = new(1, 1, (binder, call) => binder.Emitter.Map(call.Span, Logic.Not, binder.Arrays.Count(call, Logic.Equal))),
        ["row_sums"] = new(1, 1, (binder, call) => binder.Arrays.Totals(call, ofRows: true)),
        ["col_sums"] = new(1, 1, (binder, call) => binder.Arrays.Totals(call, ofRows: false)),
        ["interpolate"] = new(3, 3, Interpolation),
        ["median"] = new(1, 1, (binder, call) => binder.Arrays.Quantile(call)),
        ["quantile"] = new(2, 2, (binder, call) => binder.LawFunctions.Quantile(call) ?? binder.Arrays.Quantile(call)),
        ["pdf"] = new(2, 2, (binder, call) => binder.Emitter.Map(call.Span, Transcendental.Exp, binder.LawFunctions.LogDensity(call))),
        ["log_pdf"] = new(2, 2, (binder, call) => binder.LawFunctions.LogDensity(call)),
        ["cdf"] = new(2, 2, (binder, call) => binder.LawFunctions.Tail(call, tails => tails.Lower)),
        ["sf"] = new(2, 2, (binder, call) => binder.LawFunctions.Tail(call, tails => tails.Upper)),
        ["log_sf"] = new(2, 2, (binder, call) => binder.LawFunctions.Tail(call, tails => tails.LogUpper)),
        ["len"] = new(1, 1, (binder, call) => binder.Arrays.Length(call)),
        ["rows"] = new(1, 1, (binder, call) => new Constant(binder.Expressions.Bind(call.Arguments[0].Value).Shape.Rows)),
        ["cols"] = new(1, 1, (binder, call) => new Constant(binder.Expressions.Bind(call.Arguments[0].Value).Shape.Columns)),
        ["zeros"] = new(1, 2, (binder, call) => binder.Layouts.Fill(call, 0)),
        ["ones"] = new(1, 2, (binder, call) => binder.Layouts.Fill(call, 1)),
        ["transpose"] = new(1, 1, (binder, call) => binder.Layouts.Transpose(call)),
        ["concat"] = new(1, null, (binder, call) => binder.Layouts.Concatenate(call)),
        ["reverse"] = new(1, 1, (binder, call) => binder.Layouts.Reverse(call)),
        ["diff"] = new(1, 1, (binder, call) => binder.Layouts.Differences(call)),
        ["diag"] = new(1, 1, (binder, call) => binder.Layouts.Diagonal(call)),
        ["outer"] = new(2, 2, (binder, call) => binder.Layouts.Outer(call)),
    };

    public static BuiltinNames Names { get; } = new(Constants.Keys, Functions.ToDictionary(pair => pair.Key, Arity (pair) => pair.Value));

    private static Builtin Elementwise(ElementFunction function) => new(
        function.Arity, function.Arity, (binder, call) =>
            binder.Emitter.Map(call.Span, function, [.. call.Parts.Select(binder.Expressions.Bind)]));

    /// <summary>Element by element.</summary>
    private static Builtin Derived(int arity, Func<Formula[], Formula> formula) =>
        new(arity, arity, (binder, call) => Lower(binder, call, [.. call.Parts.Select(binder.Expressions.Bind)], formula));

    private static Builtin DerivedOfVector(Func<Formula, Formula> formula) =>
        new(1, 1, (binder, call) => Lower(binder, call, [binder.Expressions.BindVector(call)], x => formula(x[0])));

    private static Expression Interpolation(Binder binder, CallSyntax call)
    {
        var arguments = binder.Expressions.BindArguments(
            call, "x, and two vectors xs and ys of one length from 2 up", shapes => shapes[1] is (1, >= 2, _) && shapes[2] == shapes[1]);
        return Lower(binder, call, arguments[..1], x => Interpolate(x[0], Operand.Of(arguments[1]), Operand.Of(arguments[2])));
    }

    private static Expression NearestCorrelation(Binder binder, CallSyntax call)
    {
        var arguments = binder.Expressions.BindArguments(
            call, "a square matrix", shapes => shapes[0] is (2, > 0 and var rows, var columns) && rows == columns);
        return Lower(binder, call, [binder.Emitter.Simplify(call.Span, arguments[0])], x => RepairCorrelations(x[0]));
    }

    /// <summary>A formula that has the shape of these arguments.</summary>
    private static Expression Lower(Binder binder, CallSyntax call, Expression[] arguments, Func<Formula[], Formula> formula)
    {
        var shape = Emitter.CommonShape(call.Span, arguments);
        var lowering = new FormulaLowering(binder.Emitter, call.Span, call.Callee.Name);
        return lowering.Lower(formula(Array.ConvertAll(arguments, Operand.Of)), shape);
    }

    private static Builtin OneOrTwo(Builtin ofOne, Builtin ofTwo) =>
        new(1, 2, (binder, call) => (call.Arguments.Count == 1 ? ofOne : ofTwo).Bind(binder, call));

    private static Builtin OfArrays(ArrayFunction function) =>
        new(function.Arity, function.Arity, (binder, call) => binder.Arrays.Apply(call, function));

    /// <summary>Of one array, or element by element of several values.</summary>
    private static Builtin Extreme(ArrayFunction ofArray, ElementFunction ofPair) => new(1, null, (binder, call) =>
        call.Arguments.Count == 1
            ? binder.Arrays.Apply(call, ofArray)
            : call.Parts.Select(binder.Expressions.Bind).Aggregate((a, b) => binder.Emitter.Map(call.Span, ofPair, a, b)));
}

internal sealed record Builtin(int LeastArguments, int? MostArguments, Func<Binder, CallSyntax, Expression> Bind)
    : Arity(LeastArguments, MostArguments);
