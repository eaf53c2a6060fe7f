using Ulam.Numerics.Formulas;

namespace Ulam.Numerics.Distributions;

/// <summary>A law of one number that has a distribution function. Unless it knows better, it is drawn from by inversion.</summary>
internal abstract class UnivariateDistribution(string name, params Signature[] signatures) : Distribution(name, signatures)
{
    /// <summary>Whether its quantile is far slower than its draws. Such a quantile returns at once when it is given NaN.</summary>
    public virtual bool IsInvertedBySearch => false;

    public override Formula Sample(Formula[] a, Shape shape) => Quantile(Tails.OfUniform(Uniform.Standard(shape)), a);

    public abstract override Formula LogDensity(Formula x, Formula[] a);

    /// <summary>
    /// The mass on either side of an x that is at least the support's lower bound and below its upper one. At any other x, NaN
    /// included, it may give anything but must not fail.
    /// </summary>
    public abstract Tails Cdf(Formula x, Formula[] a);

    /// <summary>The least x with that much mass at or below it. Neither tail is empty.</summary>
    public abstract Formula Quantile(Tails p, Formula[] a);

    /// <summary>For a discrete law, the greatest value at or below x at which <see cref="Cdf"/> may be taken.</summary>
    public virtual Formula RoundDown(Formula x) => IsDiscrete ? Notation.Floor(x) : x;

    /// <summary>A number that has below it the mass that lies strictly below x.</summary>
    public virtual Formula Before(Formula x) => IsDiscrete ? Notation.Ceiling(x) - 1 : x;
}
