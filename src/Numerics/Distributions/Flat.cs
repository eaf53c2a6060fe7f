using Ulam.Numerics.Formulas;

namespace Ulam.Numerics.Distributions;

/// <summary>Density 1 everywhere. No arguments.</summary>
internal sealed class Flat() : Distribution("flat", new Signature())
{
    public override bool IsProper => false;

    /// <summary>The fault hangs on a draw, so that it comes only to a method that does draw from it.</summary>
    public override Formula Sample(Formula[] a, Shape shape) =>
        new Proviso(0, Uniform.Standard(shape) < 0, "data that bear on it: it is improper, so nothing can be drawn from it alone");

    public override Formula LogDensity(Formula x, Formula[] a) => 0;
}
