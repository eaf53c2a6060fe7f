using Ulam.Numerics;
using Ulam.Numerics.Arrays;
using Ulam.Numerics.Formulas;
using Ulam.Numerics.Functions;
using static Ulam.Numerics.Formulas.Notation;

namespace Ulam.Language.Binding;

/// <summary>The built-in functions that are formulas in others, and so need no kernel or derivative of their own.</summary>
internal static class DerivedFunctions
{
    /// <summary>From here on, every double is whole.</summary>
    private const double AllWhole = 1L << 52;

    public static Formula Sinh(Formula x) => (Expm1(x) - Expm1(-x)) / 2;

    public static Formula Cosh(Formula x) => (Exp(x) + Exp(-x)) / 2;

    /// <summary>Exact at the powers of the base, so that floor(log10(1000)) is 3.</summary>
    public static Formula Logarithm(Formula x, Formula radix)
    {
        var ratio = Log(x) / Log(radix);
        var whole = Round(ratio);
        return Choose(Equal(Power(radix, whole), x), whole, ratio);
    }

    /// <summary>Negative digits round to tens, hundreds and so on.</summary>
    public static Formula RoundTo(Formula x, Formula digits)
    {
        var unit = Power(10, Abs(Round(digits)));
        return Choose(digits < 0, Round(x / unit) * unit, Choose(Abs(x * unit) < AllWhole, Round(x * unit) / unit, x));
    }

    /// <summary>Along straight lines between at least two points, and level beyond the first and the last.</summary>
    public static Formula Interpolate(Formula x, Formula xs, Formula ys)
    {
        var gaps = new Numbering(Shape.Vector(xs.Shape.Size - 1));
        var left = Clamp(new ArrayApplication(CountBelow.OrEqual, xs, x), 1, gaps.Shape.Size);
        var (right, start) = (left + 1, new Selection(xs, left));
        var share = Clamp((x - start) / (new Selection(xs, right) - start), 0, 1);
        var value = ((1 - share) * new Selection(ys, left)) + (share * new Selection(ys, right));
        return new Precondition(value, new Selection(xs, gaps) < new Selection(xs, gaps + 1), "xs that ascend, with none twice");
    }

    /// <summary>
    /// Averaging the two halves would hide a matrix of which only one was filled in, so it must be symmetric. The search ignores the
    /// diagonal, which alone tells small covariances from correlations. A stress such as 1.2 * m raises all of it alike.
    /// </summary>
    public static Formula RepairCorrelations(Formula matrix)
    {
        var n = matrix.Shape.Rows;
        var mirrors = new Tensor(matrix.Shape, [.. Enumerable.Range(0, n * n).Select(e => (e % n * n) + (e / n) + 1.0)]);
        var inRange = new Precondition(
            matrix,
            Abs(matrix) <= NearestCorrelation.LargestElement,
            $"correlations, not percentages or covariances: every element must be a number within ±{NearestCorrelation.LargestElement}");
        var isSymmetric = Abs(inRange - new Selection(matrix, new Literal(mirrors))) <= 1e-8;
        var symmetric = new Precondition(inRange, isSymmetric, "a symmetric matrix", matrix);
        var isOffDiagonal = Formula.Apply(Arithmetic.Modulo, new Numbering(matrix.Shape) - 1, n + 1) > 0;
        var correlations = new Precondition(
            symmetric,
            isOffDiagonal | (Abs(symmetric - Max(new Selection(matrix, 1), 1)) <= 1e-8),
            "correlations, with 1 on the diagonal; divide a covariance by outer(sds, sds) first");
        var nearest = new ArrayApplication(new NearestCorrelation(), correlations);
        return new Precondition(nearest, Equal(nearest, nearest), "a matrix for which its search settles");
    }

    /// <summary>From 1, with equal elements sharing their mean rank.</summary>
    public static Formula Ranks(Formula v) =>
        BySorting(v, sorted => (Count(CountBelow.Strictly, sorted, v) + Count(CountBelow.OrEqual, sorted, v) + 1) / 2);

    /// <summary>The positions that sort a vector, equal elements in their own order: a sort of keys that hold rank and position.</summary>
    public static Formula Order(Formula v) => BySorting(v, sorted =>
    {
        var keys = (Count(CountBelow.Strictly, sorted, v) * v.Shape.Size) + (new Numbering(v.Shape) - 1);
        return Formula.Apply(Arithmetic.Modulo, new ArrayApplication(new Sort(), keys), v.Shape.Size) + 1;
    });

    /// <summary>One NaN makes a sorted vector all NaN, and so the result too.</summary>
    private static Formula BySorting(Formula v, Func<Formula, Formula> ofSorted)
    {
        var sorted = new ArrayApplication(new Sort(), v);
        return Choose(Equal(sorted, sorted), ofSorted(sorted), double.NaN);
    }

    /// <summary>The floor changes no count, but keeps a gradient from being taken by differences across its steps.</summary>
    private static Formula Count(ArrayFunction below, Formula sorted, Formula v) => Floor(new ArrayApplication(below, sorted, v));

    private static Formula Round(Formula x) => Formula.Apply(Arithmetic.Round, x);

    private static Formula Power(Formula x, Formula y) => Formula.Apply(Transcendental.Pow, x, y);
}
