using Ulam.Numerics.Formulas;
using Ulam.Numerics.Functions;
using static Ulam.Numerics.Formulas.Notation;

namespace Ulam.Numerics.Distributions;

/// <summary>Arguments: min, mode, max.</summary>
internal sealed class Triangular() : RangeDistribution("triangular", Spelling, maxPosition: 2)
{
    /// <summary>Keeps the width finite.</summary>
    private static readonly Domain Corner = new(-1e300, 1e300, "between -1e300 and 1e300");

    public static Signature Spelling { get; } = new(new("min", Corner), new("mode", Corner), new("max", Corner))
    {
        Rules = [new(a => (a[0] <= a[1]) & (a[1] <= a[2]), "min at most max and the mode between them")],
    };

    /// <summary>The shares of the width that lie on either side of the mode. For a constant both are 0.</summary>
    public static (Formula Left, Formula Right) Shares(Formula[] a)
    {
        var width = Max(a[2] - a[0], double.Epsilon);
        return ((a[1] - a[0]) / width, (a[2] - a[1]) / width);
    }

    public override Formula LogDensity(Formula x, Formula[] a) =>
        Log(2 / (a[2] - a[0])) + Log(Choose(x < a[1], (x - a[0]) / (a[1] - a[0]), Choose(x > a[1], (a[2] - x) / (a[2] - a[1]), 1)));

    public override Tails Cdf(Formula x, Formula[] a) => Tails.Either(
        x < a[1], OnSlope(x - a[0], a[1] - x, a[1] - a[0], a[2] - a[1]), OnSlope(a[2] - x, x - a[1], a[2] - a[1], a[1] - a[0]).Mirrored);

    public override Formula Quantile(Tails p, Formula[] a)
    {
        var (left, right) = Shares(a);
        Formula width = a[2] - a[0], fromMin = Sqrt(p.Lower * left), fromMax = Sqrt(p.Upper * right);

        // 1 - √y is taken as (1 - y) / (1 + √y), for a quantile that lies past the mode and yet close to the other end.
        return Choose(
            p.Lower <= 0.5,
            a[0] + (width * Choose(p.Lower < left, fromMin, (left + (p.Lower * right)) / (1 + fromMax))),
            a[2] - (width * Choose(p.Upper < right, fromMax, (right + (p.Upper * left)) / (1 + fromMin))));
    }

    /// <summary>The tails at a point on one slope, from its distances to the foot and to the mode, and the two slopes' widths.</summary>
    private static Tails OnSlope(Formula toFoot, Formula toMode, Formula own, Formula other) =>
        Tails.OfBoth(toFoot / own * toFoot / (own + other), (other + (toMode * (1 + (toFoot / own)))) / (own + other));
}
