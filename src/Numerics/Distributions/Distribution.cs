using Ulam.Numerics.Formulas;
using Ulam.Numerics.Sampling;

namespace Ulam.Numerics.Distributions;

/// <summary>
/// A family of laws. All but its signatures work on one canonical list of valid arguments, which the subclass documents. It is drawn
/// from by a sampler of its own or, where it has none, by a formula over simpler draws.
/// </summary>
/// <param name="name">Its name in a model.</param>
/// <param name="signatures">Its spellings. Positional arguments follow the first.</param>
internal abstract class Distribution(string name, params Signature[] signatures)
{
    public string Name => name;

    public IReadOnlyList<Signature> Signatures => signatures;

    /// <summary>Null unless two percentiles can stand in for two of its arguments.</summary>
    public virtual PercentileForm? ByPercentiles => null;

    /// <summary>Whether its draws take separate values: whole numbers, in all laws but the empirical one.</summary>
    public virtual bool IsDiscrete => false;

    /// <summary>False if its density has no finite integral, so that it cannot be drawn from.</summary>
    public virtual bool IsProper => true;

    /// <summary>Whether it is the law of an angle, so that a value outside its support stands for one inside.</summary>
    public virtual bool IsPeriodic => false;

    /// <summary>Whether some arguments are taken whole, so that the shape of a draw does not follow from theirs.</summary>
    public bool TakesArrays => signatures[0].Parameters.Any(parameter => parameter.Kind != ParameterKind.Elementwise);

    /// <summary>The bounds of each element, both included.</summary>
    public virtual (Formula Lower, Formula Upper) Support(Formula[] a) => (double.NegativeInfinity, double.PositiveInfinity);

    /// <summary>The sampler is given the arguments at each element, or none if the law <see cref="TakesArrays"/>.</summary>
    public virtual Sampler? CreateSampler(Formula[] a) => null;

    /// <summary>An array of draws, where <see cref="CreateSampler"/> gives null.</summary>
    public virtual Formula Sample(Formula[] a, Shape shape) => throw new NotSupportedException($"{name} has a sampler.");

    /// <summary>For an x in the support; null if the law has no density that can be computed.</summary>
    public virtual Formula? LogDensity(Formula x, Formula[] a) => null;

    /// <summary>Gives 1 for an element that cannot be drawn, and 0 for NaN.</summary>
    public virtual Formula Excludes(Formula x, Formula[] a) =>
        (x < Support(a).Lower) | (x > Support(a).Upper) | (IsDiscrete ? Notation.Floor(x) < x : 0);
}
