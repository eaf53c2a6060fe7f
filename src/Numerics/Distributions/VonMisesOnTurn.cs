using Ulam.Numerics.Formulas;
using static Ulam.Numerics.Formulas.Notation;

namespace Ulam.Numerics.Distributions;

/// <summary>
/// The von Mises law of an angle that is recorded on one given turn, such as -π to π, wherever its mean lies. Arguments: mean,
/// concentration, and the turn's start and end.
/// </summary>
internal sealed class VonMisesOnTurn() : UnivariateDistribution(VonMises.Instance.Name, [.. VonMises.Instance.Signatures])
{
    private const double Turn = 2 * Math.PI;

    public static VonMisesOnTurn Instance { get; } = new();

    public override bool IsInvertedBySearch => true;

    /// <summary>Whether an interval is a whole turn, to the digits that π is usually written with.</summary>
    public static bool IsTurn(double start, double end) => Math.Abs(end - start - Turn) < 1e-3;

    public override (Formula Lower, Formula Upper) Support(Formula[] a) => (a[2], a[3]);

    public override Formula Sample(Formula[] a, Shape shape) => OnTurn(new Variate(VonMises.Instance, shape, a[0], a[1]), a);

    public override Formula LogDensity(Formula x, Formula[] a) => VonMises.Instance.LogDensity(x, a);

    public override Tails Cdf(Formula x, Formula[] a) => Tails.OfLower(Clamp(Wound(x, a) - Wound(a[2], a), 0, 1));

    public override Formula Quantile(Tails p, Formula[] a)
    {
        var wound = Wound(a[2], a) + p.Lower;
        var turns = Floor(wound);
        var within = Clamp(wound - turns, double.Epsilon, Simd.Lanes.BelowOne);
        return Clamp(VonMises.Instance.Quantile(Tails.OfLower(within), a) + (Turn * turns), a[2], a[3]);
    }

    private static Formula OnTurn(Formula angle, Formula[] a) => Min(angle - (Turn * Floor((angle - a[2]) / Turn)), a[3]);

    /// <summary>The mass from the mean less π up to an angle, which grows by 1 with each turn.</summary>
    private static Formula Wound(Formula angle, Formula[] a)
    {
        var turns = Floor((angle - a[0] + Math.PI) / Turn);
        return turns + VonMises.Instance.Cdf(angle - (Turn * turns), a).Lower;
    }
}
