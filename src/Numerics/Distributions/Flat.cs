using Ulam.Numerics.Formulas;

namespace Ulam.Numerics.Distributions;

/// <summary>Density 1 everywhere. No arguments.</summary>
internal sealed class Flat() : Distribution("flat", new Signature())
{
    public override bool IsProper => false;

    public override Formula LogDensity(Formula x, Formula[] a) => 0;
}
