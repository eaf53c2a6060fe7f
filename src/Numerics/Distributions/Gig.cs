using Ulam.Numerics.Elementary;
using Ulam.Numerics.Formulas;
using Ulam.Numerics.Functions;
using Ulam.Numerics.Generators;
using Ulam.Numerics.Sampling;
using Ulam.Numerics.SpecialFunctions;
using static Ulam.Numerics.Formulas.Notation;

namespace Ulam.Numerics.Distributions;

/// <summary>The generalised inverse Gaussian law, x^(lambda - 1) exp(-(psi x + chi / x) / 2). Arguments: lambda, psi, chi.</summary>
internal sealed class Gig() : UnivariateDistribution("gig", Spelling)
{
    private static readonly Signature Spelling = new(
        new("lambda", Domain.Finite), new("psi", Domain.NotNegative), new("chi", Domain.NotNegative))
    {
        Rules =
        [
            new(
                a => ((a[1] > 0) | (a[0] < 0)) & ((a[2] > 0) | (a[0] > 0)),
                "a positive psi unless lambda is negative, and a positive chi unless lambda is positive"),
        ],
    };

    private static readonly ElementFunction LogWidth = new ScalarFunction(3, v => new GigLaw(v[0], v[1], v[2]).LogWidth(), cost: 30_000);
    private static readonly ElementFunction Drop = new ScalarFunction(4, v => new GigLaw(v[1], v[2], v[3]).DropAt(v[0]), cost: 800);
    private static readonly ElementFunction LogOdds = new ScalarFunction(4, v => new GigLaw(v[1], v[2], v[3]).LogOdds(v[0]), cost: 50_000);
    private static readonly ElementFunction Inverse =
        new SearchedQuantile(4, v => new GigLaw(v[1], v[2], v[3]).Quantile(v[0]), cost: 200_000);

    public static Gig Instance { get; } = new();

    public override bool IsInvertedBySearch => true;

    public override (Formula Lower, Formula Upper) Support(Formula[] a) => (0, Infinity);

    public override Sampler CreateSampler(Formula[] a) => new ByRejection(
        a is [{ Number: { } lambda }, { Number: { } psi }, { Number: { } chi }] ? new Hat(new GigLaw(lambda, psi, chi)) : null);

    public override Formula LogDensity(Formula x, Formula[] a) => Choose(
        Equal(x, 0),
        Choose(a[2] > 0, -Infinity, Gamma.AtZero(a[0], Log(a[1] / 2))),
        -Formula.Apply(Drop, [x, .. a]) - Log(x) - Formula.Apply(LogWidth, a));

    public override Tails Cdf(Formula x, Formula[] a) => Tails.OfLogOdds(Formula.Apply(LogOdds, [x, .. a]));

    public override Formula Quantile(Tails p, Formula[] a) => Formula.Apply(Inverse, [p.LogOdds, .. a]);

    /// <summary>
    /// The density of log x is log-concave. So it lies under a hat that is flat between two points, and beyond each follows the chord
    /// from the mode (Devroye 2014). With the points where it has fallen by about 1, a bounded share of tries is rejected.
    /// </summary>
    private readonly struct Hat(GigLaw law)
    {
        private readonly (double Reach, double Drop) left = FindEdge(law, -1);
        private readonly (double Reach, double Drop) right = FindEdge(law, 1);

        public double Draw(UniformStream stream)
        {
            double leftMass = left.Reach * (1 + (1 / left.Drop / Maths.Exp(left.Drop)));
            double rightMass = right.Reach * (1 + (1 / right.Drop / Maths.Exp(right.Drop)));
            while (true)
            {
                var place = (stream.Next() * (leftMass + rightMass)) - leftMass;
                var (reach, drop) = place < 0 ? left : right;
                var hatDrop = Math.Abs(place) > reach ? drop - Maths.Log(stream.Next()) : 0;
                var s = hatDrop > 0 ? Math.CopySign(reach * hatDrop / drop, place) : place;

                // A NaN is let through, to fault where it is used rather than to be retried for ever.
                if (!(Maths.Log(stream.Next()) > hatDrop - law.Drop(s)))
                {
                    return law.At(s);
                }
            }
        }

        private static (double Reach, double Drop) FindEdge(GigLaw law, int side)
        {
            double near = 0, far = double.PositiveInfinity, reach = Math.Min(law.Spread * 1.4, 1), drop = law.Drop(side * reach);
            for (var step = 0; step < 1100 && drop is < 0.5 or > 2; step++)
            {
                (near, far) = drop < 1 ? (reach, far) : (near, reach);
                reach = Math.Min(2 * reach, (near + far) / 2);
                drop = law.Drop(side * reach);
            }

            return (reach, drop);
        }
    }

    private sealed class ByRejection(Hat? known) : Sampler(cost: 3000)
    {
        public override double Draw(UniformStream stream, ReadOnlySpan<double> arguments) =>
            (known ?? new Hat(new GigLaw(arguments[0], arguments[1], arguments[2]))).Draw(stream);
    }
}
