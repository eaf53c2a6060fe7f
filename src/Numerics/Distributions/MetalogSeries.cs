using Ulam.Numerics.Arrays;
using Ulam.Numerics.Formulas;
using Ulam.Numerics.Functions;
using Ulam.Numerics.SpecialFunctions;
using static Ulam.Numerics.Formulas.Notation;

namespace Ulam.Numerics.Distributions;

/// <summary>The formulas of a <see cref="MetalogCurve"/>, m(c) + s(c) t.</summary>
/// <param name="coefficients">Those of m and s in turn, from the lowest power.</param>
internal sealed class MetalogSeries(Formula[] coefficients)
{
    public const int MostTerms = 16;

    /// <summary>The largest |s₁| / s₀ at which a series of three terms rises (Keelin 2016, proposition 2).</summary>
    private const double MostSkew = 1.667113119201929;

    /// <summary>A coefficient below this share of the values' range is rounding error, which must not decide where the tails go.</summary>
    private const double LeastCoefficient = 1e-12;

    private static readonly ElementFunction[] Inverses = [.. Enumerable.Range(0, MostTerms + 1).Select(terms => new Inverse(terms))];

    /// <summary>Gives 1 if it rises everywhere.</summary>
    public Formula Rises => coefficients switch
    {
        [_, var scale] => scale > 0,
        [_, var scale, { Number: 0 }, var skew] => Abs(skew) < MostSkew * scale,
        _ => Formula.Apply(new ScalarFunction(coefficients.Length, v => new MetalogCurve(v).Rises() ? 1 : 0, 20_000), coefficients) > 0,
    };

    /// <summary>The coefficients of the series through these points, with as many terms as there are points.</summary>
    public static Formula[] Fit(Formula probabilities, Formula values)
    {
        var count = values.Shape.Size;
        Formula Table(Func<int, int, double> entry) => new Literal(
            new Tensor(Shape.Matrix(count, count), [.. Enumerable.Range(0, count * count).Select(e => entry(e / count, e % count))]));

        // Keelin's last term belongs to s among three, and otherwise to m. With 7, 11 or 15 symmetric probabilities that has no solution.
        var isSymmetric = All(Abs(probabilities + new Selection(probabilities, count + 1 - new Numbering(values.Shape)) - 1) < 1e-9);
        var endsInScale = count switch { 3 => 1, _ when count % 4 == 3 => isSymmetric, _ => 0 };
        var isOfScale = Table((_, term) => term % 2) | (Table((_, term) => term == count - 1 ? 1 : 0) & endsInScale);
        var p = new Selection(probabilities, Table((point, _) => point + 1));
        var powers = Formula.Apply(Transcendental.Pow, p - 0.5, Table((_, term) => term / 2));
        var basis = powers * Choose(isOfScale, Tails.OfLower(p).LogOdds, 1);

        Formula first = new Selection(values, 1), range = new Selection(values, count) - first;
        var solved = new ArrayApplication(new LinearSolve(), basis, values - first);
        var cleaned = Choose(Abs(solved) < LeastCoefficient * range, 0, solved);
        Formula[] terms = [.. Enumerable.Range(1, count).Select(term => new Selection(cleaned, term))];
        terms[0] += first;
        return count % 2 == 0 ? terms : [.. terms[..^1], Choose(endsInScale, 0, terms[^1]), Choose(endsInScale, terms[^1], 0)];
    }

    public Formula At(Tails p) => Polynomial(Centred(p), first: 0) + (Polynomial(Centred(p), first: 1) * p.LogOdds);

    /// <summary>The derivative by the log odds.</summary>
    public Formula Slope(Tails p)
    {
        Formula c = Centred(p), byCentred = 0;
        for (var power = (coefficients.Length / 2) - 1; power > 0; power--)
        {
            var term = power * (coefficients[2 * power] + (coefficients[(2 * power) + 1] * p.LogOdds));
            byCentred = byCentred.Number == 0 ? term : (byCentred * c) + term;
        }

        return Polynomial(c, first: 1) + (p.Lower * p.Upper * byCentred);
    }

    public Tails Invert(Formula value) => Tails.OfLogOdds(Formula.Apply(Inverses[coefficients.Length], [value, .. coefficients]));

    /// <summary>Its limit on the side of this sign. It is finite where s vanishes, as for the percentiles of a uniform law.</summary>
    public Formula End(int side) => coefficients is [_, _] or [_, _, { Number: 0 }, _]
        ? side * Infinity
        : Choose(Equal(Polynomial(side / 2.0, first: 1), 0), Polynomial(side / 2.0, first: 0), side * Infinity);

    private static Formula Centred(Tails p) => (p.Lower - p.Upper) / 2;

    /// <summary>m from the coefficient at 0, and s from that at 1.</summary>
    private Formula Polynomial(Formula c, int first)
    {
        Formula sum = 0;
        for (var i = coefficients.Length - 2 + first; i >= 0; i -= 2)
        {
            sum = sum.Number == 0 ? coefficients[i] : (sum * c) + coefficients[i];
        }

        return sum;
    }

    /// <summary>The log odds, from a value and the coefficients.</summary>
    private sealed class Inverse(int terms) : ElementFunction(terms + 1, cost: 1500), IDifferentiable
    {
        public override double Apply(params ReadOnlySpan<double> arguments) => new MetalogCurve(arguments[1..]).Invert(arguments[0]);

        /// <summary>By the implicit function theorem.</summary>
        public Formula Derivative(int argument, Formula[] arguments, Formula result)
        {
            var p = Tails.OfLogOdds(result);
            Formula[] unit = [.. Enumerable.Range(1, Arity - 1).Select(Formula (position) => position == argument ? 1 : 0)];
            return (argument == 0 ? 1 : -new MetalogSeries(unit).At(p)) / new MetalogSeries(arguments[1..]).Slope(p);
        }
    }
}
