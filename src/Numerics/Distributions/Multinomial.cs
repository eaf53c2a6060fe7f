using Ulam.Numerics.Formulas;
using Ulam.Numerics.Functions;
using static Ulam.Numerics.Formulas.Notation;

namespace Ulam.Numerics.Distributions;

/// <summary>Arguments: n, and a vector of weights.</summary>
internal sealed class Multinomial() : VectorDistribution("multinomial", Spelling)
{
    private static readonly Signature Spelling = new(
        new("n", Binomial.Trials, Kind: ParameterKind.Number), new("p", Domain.NotNegative, Kind: ParameterKind.Vector))
    {
        Rules = [new(a => Categorical.HasTotal(a[1]), "a p whose sum is positive and finite")],
    };

    public override bool IsDiscrete => true;

    public override VectorConstraint Constraint => VectorConstraint.FixedSum;

    public override int Length(Formula[] a) => a[1].Shape.Size;

    public override (Formula Lower, Formula Upper) Support(Formula[] a) => (0, a[0]);

    public override Formula Sample(Formula[] a, Shape shape) => Split(a[0], a[1]);

    public override Formula LogDensity(Formula x, Formula[] a) => Choose(
        Equal(Sum(x), a[0]), LogFactorialRest(a[0]) - Sum(LogFactorialRest(x) + Deviance(x, a[1] / Sum(a[1]) * a[0])), -Infinity);

    /// <summary>Draws the counts of neighbouring pairs, and splits each by a binomial draw.</summary>
    private static Formula Split(Formula n, Formula weights)
    {
        var length = weights.Shape.Size;
        if (length == 1)
        {
            return n;
        }

        var pairs = Shape.Vector((length + 1) / 2);
        Formula seconds = 2 * new Numbering(pairs), firstWeights = new Selection(weights, seconds - 1);
        var pairWeights = firstWeights + ((seconds <= length) * new Selection(weights, Min(seconds, length)));
        var totals = Split(n, pairWeights);
        var firsts = new Variate(Binomial.Instance, pairs, totals, firstWeights / Max(pairWeights, double.Epsilon));
        Formula halves = new Numbering(weights.Shape) / 2, pair = Ceiling(halves);
        return Choose(halves < pair, new Selection(firsts, pair), new Selection(totals - firsts, pair));
    }
}
