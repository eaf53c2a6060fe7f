using Ulam.Numerics.Arrays;
using Ulam.Numerics.Formulas;
using Ulam.Numerics.Functions;
using static Ulam.Numerics.Formulas.Notation;

namespace Ulam.Numerics.Distributions;

/// <summary>The ways to give an elliptical copula its correlation matrix, after any other parameters.</summary>
internal static class CorrelationSignatures
{
    private const double Tolerance = 1e-8;

    private static readonly Domain Coefficient = new(-1 - Tolerance, 1 + Tolerance, "between -1 and 1");

    private static readonly ArgumentRule UnitDiagonal =
        new(a => All(Abs(MultiNormal.Diagonal(a[^1]) - 1) <= Tolerance), "a correlation matrix, which has ones on its diagonal");

    public static Signature Linear(params Parameter[] others) =>
        new([.. others, MultiNormal.Matrix("correlation")]) { Rules = [UnitDiagonal] };

    /// <summary>It holds for every elliptical law (Lindskog, McNeil and Schmock 2003).</summary>
    public static Signature Kendall(params Parameter[] others) =>
        ByRanks(others, "kendall", tau => Sin(Math.PI / 2 * tau), "sin(pi * m / 2)");

    /// <summary>It holds for the normal law alone (Kruskal 1958).</summary>
    public static Signature Spearman() => ByRanks([], "spearman", rho => 2 * Sin(Math.PI / 6 * rho), "2 * sin(pi * m / 6)");

    /// <summary>A valid matrix of rank correlations may convert to one that is not, so it is the second that must be repaired.</summary>
    private static Signature ByRanks(Parameter[] others, string name, Func<Formula, Formula> convert, string conversion)
    {
        Formula Converted(Formula ranks)
        {
            var matrix = Choose(Abs(ranks) < 1, convert(ranks), Clamp(ranks, -1, 1));
            var isValid = MultiNormal.Exists(new ArrayApplication(new SemidefiniteFactor(), matrix));
            var needs = $"a {name} matrix m that converts to a symmetric, positive semidefinite one, {conversion}";
            return new Precondition(matrix, isValid, needs, matrix)
            {
                Remedy = $"For the nearest valid copula, write correlation: nearest_correlation({conversion}) in place of {name}: m.",
            };
        }

        return new([.. others, new(name, Coefficient, Kind: ParameterKind.SquareMatrix)])
        {
            Rules = [UnitDiagonal],
            ToCanonical = a => [.. a[..^1], Converted(a[^1])],
        };
    }
}
