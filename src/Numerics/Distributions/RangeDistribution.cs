using Ulam.Numerics.Formulas;
using static Ulam.Numerics.Formulas.Notation;

namespace Ulam.Numerics.Distributions;

/// <summary>A continuous law from a min, its first argument, to a max. Where the two are equal it is that constant.</summary>
/// <param name="name">Its name in a model.</param>
/// <param name="signature">Its spelling.</param>
/// <param name="maxPosition">Which canonical argument is the max.</param>
internal abstract class RangeDistribution(string name, Signature signature, int maxPosition) : UnivariateDistribution(name, signature)
{
    public int MaxPosition => maxPosition;

    public sealed override (Formula Lower, Formula Upper) Support(Formula[] a) => (a[0], a[maxPosition]);

    public Formula IsConstant(Formula[] a) => Equal(a[maxPosition], a[0]);

    /// <summary>The same arguments, with a greater max wherever the law is a constant, so that it has a density.</summary>
    public Formula[] Widened(Formula[] a) =>
        [.. a[..maxPosition], Choose(IsConstant(a), a[0] + Max(Abs(a[0]), 1), a[maxPosition]), .. a[(maxPosition + 1)..]];
}
